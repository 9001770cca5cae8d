#include "comparison.hpp"

#include <fmt/format.h>

#include <podium/core/detail/circuit/rewrite.hpp>
#include <podium/core/detail/sat/cnf.hpp>
#include <podium/core/detail/support/messages.hpp>
#include <unordered_map>

#include "console.hpp"
#include "input.hpp"

namespace podium::cli {
namespace {

/// `--root` is for whichever of the files has such a net, and it must be one at least.
std::pair<Document, Document> read_both(const Arguments& arguments) {
  const ReadOptions first = read_options(arguments);
  ReadOptions second{.root = first.root, .notes = first.notes};
  bool root_was_ignored = false;
  const auto read = [&](const std::string& path, ReadOptions options) {
    try {
      return read_circuit(path, options);
    } catch (const Error& error) {
      if (options.root.empty() || error.position().line != 0 || std::exchange(root_was_ignored, true)) {
        throw;
      }
      options.root.clear();
      return read_circuit(path, options);
    }
  };
  Document document = read(arguments.file, first);
  return {std::move(document), read(arguments.equivalent, second)};
}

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
  const Variable inputs = other.circuit.variable_count();
  if (document.format == Format::Cnf && circuit.variable_count() > inputs) {
    if (auto decoded = detail::decode(detail::as_clauses(circuit).value_or(detail::Cnf(circuit.variable_count())),
                                      circuit.variables().resized(inputs))) {
      note(detail::locate({document.source.file()},
                          fmt::format("the variables above {} are gates; comparing without them", inputs)));
      return std::move(*decoded);
    }
  }
  return circuit;
}

}  // namespace

std::pair<Circuit, Circuit> read_comparable_circuits(const Arguments& arguments) {
  const NoteHandler note = note_handler(arguments);
  const auto documents = read_both(arguments);
  const Circuit first = without_gate_variables(documents.first, documents.second, note);
  const Circuit second = without_gate_variables(documents.second, documents.first, note);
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

}  // namespace podium::cli
