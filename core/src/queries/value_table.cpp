#include <podium/core/count.hpp>
#include <podium/core/detail/queries/value_table.hpp>
#include <podium/core/stop.hpp>

namespace podium::detail {

std::vector<bool> ValueTable::entries_below(Entry first, Entry last) const {
  std::vector<bool> marked(entry_count());
  for (Entry entry = first; entry < last; ++entry) {
    marked[entry] = !absorbs(entry);
  }
  std::vector<Derivation> ways;
  for (NodeId node = form_.circuit.root() + 1; node-- > 0;) {
    for (Entry entry = begin(node); entry < end(node); ++entry) {
      checkpoint(entry);
      if (!marked[entry]) {
        continue;
      }
      derive(node, entry, ways);
      for (const Derivation& way : ways) {
        for (const Entry part : {way.left, way.right}) {
          if (part != no_entry) {
            marked[part] = true;
          }
        }
      }
    }
  }
  return marked;
}

std::vector<mpz_class> ValueTable::count_root_entries() const {
  const Circuit& circuit = form_.circuit;
  const NodeId root = circuit.root();
  const std::vector<bool> needed = entries_below(begin(root), end(root));
  std::vector<mpz_class> counts(entry_count());
  std::vector<Derivation> ways;
  for (NodeId node = 0; node <= root; ++node) {
    for (Entry entry = begin(node); entry < end(node); ++entry) {
      checkpoint(entry);
      if (!needed[entry]) {
        continue;
      }
      derive(node, entry, ways);
      mpz_class& count = counts[entry];
      count = ways.empty() ? 1 : 0;
      for (const Derivation& way : ways) {
        if (circuit.kind(node) == NodeKind::And) {
          mpz_addmul(count.get_mpz_t(), counts[way.left].get_mpz_t(), counts[way.right].get_mpz_t());
        } else {
          count += counts[way.left != no_entry ? way.left : way.right];
        }
      }
    }
  }
  std::vector<mpz_class> at_root;
  for (Entry entry = begin(root); entry < end(root); ++entry) {
    // Absorption hides the values of the other factors, so its models are counted as all but the rest.
    at_root.push_back(absorbs(entry) ? count_models(circuit) - count_models(circuit, avoiding_absorption_)
                                     : std::move(counts[entry]));
  }
  return at_root;
}

}  // namespace podium::detail
