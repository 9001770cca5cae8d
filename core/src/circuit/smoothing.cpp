// Smoothing with shared filler.
//
// The filler for a set of variables is a tree of ANDs over the gadgets `x ∨ ¬x`. It follows the halving of
// the positions in `VariableSets`, so two sets share the subtree of every aligned range on which they
// agree. A long interval then costs a logarithmic number of new gates, and a repeated set none.

#include <algorithm>
#include <bit>
#include <podium/core/detail/circuit/gate_table.hpp>
#include <podium/core/detail/circuit/smoothing.hpp>
#include <podium/core/detail/support/hash.hpp>
#include <unordered_map>

#include "variable_sets.hpp"

namespace podium::detail {
namespace {

struct RunHash {
  std::size_t operator()(const Run& run) const { return mix(mix(run.begin, run.bits), run.end); }
};

class Filler {
 public:
  Filler(CircuitBuilder& builder, const VariableSets& sets) : builder_(builder), sets_(sets) {}

  /// `node ∧ filler(missing)`.
  NodeId pad(NodeId node, SparseView missing) {
    if (missing.empty()) {
      return node;
    }
    const NodeId filler = cover(missing);
    return builder_.kind(node) == NodeKind::True ? filler : builder_.add_and({node, filler});
  }

 private:
  // The recursions here halve a range of positions, so they are at most 25 calls deep.
  NodeId cover(SparseView runs) {  // NOLINT(misc-no-recursion)
    if (runs.size() == 1) {
      return cover(runs[0]);
    }
    const std::uint32_t middle = split_point(runs.front().begin, runs.back().begin);
    const auto upper = std::ranges::partition_point(runs, [&](const Run& run) { return run.begin < middle; });
    const NodeId low = cover(SparseView(runs.begin(), upper));
    const NodeId high = cover(SparseView(upper, runs.end()));
    return gates_.share(builder_, NodeKind::And, std::array{low, high});
  }

  NodeId cover(const Run& run) {  // NOLINT(misc-no-recursion)
    if (const auto known = runs_.find(run); known != runs_.end()) {
      return known->second;
    }
    if (run.end - run.begin == 1 && std::has_single_bit(run.bits)) {
      const Literal literal(sets_.variable_at(first_member(run)), true);
      return runs_[run] = builder_.add_or({builder_.literal(literal), builder_.literal(~literal)});
    }
    Run low = run;
    Run high = run;
    if (run.end - run.begin > 1) {
      low.end = high.begin = split_point(run.begin, run.end - 1);
    } else {
      const std::uint32_t middle = split_point(static_cast<std::uint32_t>(std::countr_zero(run.bits)),
                                               63 - static_cast<std::uint32_t>(std::countl_zero(run.bits)));
      low.bits &= (std::uint64_t{1} << middle) - 1;
      high.bits ^= low.bits;
    }
    const NodeId gate = builder_.add_and({cover(low), cover(high)});
    return runs_[run] = gate;
  }

  /// The number in `(first, last]` that the highest power of two divides.
  static std::uint32_t split_point(std::uint32_t first, std::uint32_t last) {
    return last & ~(std::bit_floor(first ^ last) - 1);
  }

  CircuitBuilder& builder_;
  const VariableSets& sets_;
  std::unordered_map<Run, NodeId, RunHash> runs_;
  GateTable gates_;
};

}  // namespace

Rewritten smoothed(const Circuit& circuit) {
  CircuitBuilder builder(circuit.variables());
  builder.reserve(2 * std::size_t{circuit.node_count()}, circuit.edge_count() + 2 * std::size_t{circuit.node_count()});
  VariableSets sets(circuit);
  Filler filler(builder, sets);
  auto image = map_nodes(circuit, [&](NodeId node, std::vector<NodeId>& children) {
    if (circuit.is_gate(node)) {
      sets.visit(node);
    }
    if (circuit.kind(node) == NodeKind::Or) {
      for (std::size_t place = 0; place < children.size(); ++place) {
        children[place] = filler.pad(children[place], sets.missing(node, circuit.children(node)[place]));
      }
    }
    return copy_node(builder, circuit, node, children);
  });
  if (const NodeId root = circuit.root(); circuit.kind(root) != NodeKind::False) {
    image[root] = filler.pad(image[root], sets.missing_at_root());
  }
  return finish(std::move(builder), circuit, std::move(image));
}

}  // namespace podium::detail
