#include <fmt/format.h>

#include <podium/core/check.hpp>
#include <podium/core/detail/circuit/rewrite.hpp>
#include <podium/core/detail/sat/cnf.hpp>
#include <podium/core/detail/support/messages.hpp>
#include <podium/transforms/equivalence.hpp>
#include <unordered_map>

#include "../knowledge.hpp"

namespace podium {
namespace {

/// `circuit` over the variables `target`, if each of its own has a namesake there.
std::optional<Circuit> renumbered_by_name(const Circuit& circuit, const Variables& target) {
  std::unordered_map<std::string, Variable> unclaimed;
  for (Variable variable = 1; variable <= target.count(); ++variable) {
    unclaimed.try_emplace(target.label(variable), variable);
  }
  std::vector<Variable> numbers{0};
  for (Variable variable = 1; variable <= circuit.variable_count(); ++variable) {
    const auto namesake = unclaimed.extract(circuit.variables().label(variable));
    if (!namesake) {
      return std::nullopt;
    }
    numbers.push_back(namesake.mapped());
  }
  CircuitBuilder builder(target);
  auto image = detail::map_nodes(circuit, [&](NodeId node, const std::vector<NodeId>& children) {
    const Literal literal = circuit.literal(node);
    return circuit.kind(node) == NodeKind::Literal ? builder.literal({numbers[literal.variable()], literal.positive()})
                                                   : detail::copy_node(builder, circuit, node, children);
  });
  return detail::finish(std::move(builder), circuit, std::move(image)).circuit;
}

Circuit without_gate_variables(const Document& document, const Document& other, const NoteHandler& note) {
  const Circuit& circuit = document.circuit;
  const Variable inputs = std::min(other.circuit.variables().visible_count(), circuit.variables().visible_count());
  if ((document.format == Format::Cnf || document.format == Format::Wcnf) && circuit.variable_count() > inputs) {
    if (auto decoded = detail::decode(detail::as_clauses(circuit).value_or(detail::Cnf(circuit.variable_count())),
                                      circuit.variables().resized(inputs))) {
      note(detail::locate({document.source.file()},
                          fmt::format("the variables above {} are gates; comparing without them", inputs)));
      return std::move(*decoded);
    }
  }
  return circuit;
}

/// The two circuits with their variables numbered alike.
std::pair<Circuit, Circuit> comparable_circuits(const Document& ours, const Document& theirs, const NoteHandler& note) {
  const Circuit first = without_gate_variables(ours, theirs, note);
  const Circuit second = without_gate_variables(theirs, ours, note);
  if (first.variables().has_names() && second.variables().has_names()) {
    if (auto matched = renumbered_by_name(second, first.variables())) {
      return {first, std::move(*matched)};
    }
    if (auto matched = renumbered_by_name(first, second.variables())) {
      return {std::move(*matched), second};
    }
    note("the files name their variables differently; matching them by number");
  }
  if (first.variable_count() != second.variable_count()) {
    note(fmt::format("the files have {} and {} variables; the surplus ones count as free", first.variable_count(),
                     second.variable_count()));
  }
  const Variables& named = (first.variables().has_names() ? first : second).variables();
  const Variables common = named.resized(std::max(first.variable_count(), second.variable_count()));
  return {first.with_variables(common), second.with_variables(common)};
}

}  // namespace

std::pair<Reasoner, Reasoner> Reasoner::open_both(const std::string& first, const std::string& second,
                                                  const OpenOptions& options) {
  if (second == "-" && (first == "-" || options.read.names_file == "-")) {
    throw UsageError("only one file can come from standard input");
  }
  bool root_was_ignored = false;
  const auto open_one = [&](const std::string& path, OpenOptions own) {
    try {
      return open(path, own);
    } catch (const Error& error) {
      if (own.read.root.empty() || error.position().line != 0 || std::exchange(root_was_ignored, true)) {
        throw;
      }
      own.read.root.clear();
      return open(path, own);
    }
  };
  Reasoner ours = open_one(first, options);
  const ReadOptions& read = options.read;
  return {std::move(ours),
          open_one(second, {.read = {.root = read.root, .notes = read.notes, .warnings = read.warnings},
                            .stop = options.stop})};
}

Finding Reasoner::compare(const Reasoner& other, std::optional<int> max_conflicts) const {
  const auto note = [&](const std::string& text) { detail::note(knowledge_->options().read.notes, {}, text); };
  const auto [first, second] = comparable_circuits(document(), other.document(), note);
  const Comparison comparison = check_equivalence(first, second, max_conflicts);
  if (comparison.verdict != Verdict::Violated) {
    return {"equivalent", comparison.verdict};
  }
  const bool in_first = evaluate(first, comparison.witness)[first.root()];
  return {"equivalent", Verdict::Violated,
          fmt::format("they differ on a model of {} that {} lacks", (in_first ? *this : other).document().source.file(),
                      (in_first ? other : *this).document().source.file()),
          Selection(comparison.witness, first.variables())};
}

}  // namespace podium
