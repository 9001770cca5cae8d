#include "labels.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <podium/core/detail/support/text.hpp>
#include <podium/formats/detail/unicode.hpp>

namespace podium::detail {
namespace {

std::string literal_text(const Variables& variables, Literal literal, std::size_t characters) {
  return (literal.positive() ? "" : "¬") + displayable(variables.label(literal.variable()), characters);
}

/// A long solution shows the literals in which it differs from the best one, as its start would look the same.
std::string solution_text(const Variables& variables, const ListEntry& entry, const ListEntry& best,
                          const Brevity& brevity) {
  const bool abridged = entry.literals.size() > brevity.literals;
  std::vector<Literal> literals = entry.literals;
  if (abridged && &entry == &best) {
    return counted(literals.size(), "literal");
  }
  if (abridged) {
    std::erase_if(literals, [&](Literal literal) { return std::ranges::binary_search(best.literals, literal); });
  }
  const std::size_t shown = std::min(literals.size(), abridged ? 2 : literals.size());
  std::vector<std::string> words;
  for (const Literal literal : std::span(literals).first(shown)) {
    words.push_back(literal_text(variables, literal, brevity.name_characters));
  }
  return (abridged ? "but " : "") + join(words, ", ") +
         (shown < literals.size() ? fmt::format(" +{}", literals.size() - shown) : "");
}

}  // namespace

std::string counted(std::size_t count, std::string_view noun) {
  std::string digits = std::to_string(count);
  for (std::size_t place = digits.size(); place > 3;) {
    digits.insert(place -= 3, ",");
  }
  return fmt::format("{} {}{}", digits, noun, count == 1 ? "" : "s");
}

std::string node_symbol(const Circuit& circuit, NodeId node, const Brevity& brevity) {
  if (circuit.kind(node) == NodeKind::Literal) {
    return literal_text(circuit.variables(), circuit.literal(node), brevity.name_characters);
  }
  if (circuit.is_constant(node)) {
    return circuit.kind(node) == NodeKind::True ? "true" : "false";
  }
  return circuit.kind(node) == NodeKind::And ? "∧" : "∨";
}

std::vector<std::string> list_lines(const AnnotatedCircuit& circuit, NodeId node, const Brevity& brevity) {
  const auto& lists = circuit.annotations.lists;
  const std::vector<ListEntry> entries = lists ? lists->entries(node) : std::vector<ListEntry>();
  if (entries.empty()) {
    return {};
  }
  // A literal's one solution is itself, so its value says it all.
  const bool values_only = lists->content == ListContent::Values || !circuit.circuit.is_gate(node);
  std::vector<std::string> lines;
  for (const ListEntry& entry : std::span(entries).first(std::min(entries.size(), brevity.entries))) {
    lines.push_back(displayable(entry.value, brevity.name_characters));
    if (!values_only) {
      lines.back() += ": " + solution_text(circuit.circuit.variables(), entry, entries[0], brevity);
    }
  }
  if (entries.size() > lines.size()) {
    lines.push_back(fmt::format("{} more", entries.size() - lines.size()));
  }
  constexpr std::size_t longest_row = 20;
  const bool has_commas = entries[0].value.find(',') != std::string::npos;
  const std::string row = '[' + join(lines, has_commas ? "; " : ", ") + ']';
  return values_only && (row.size() <= longest_row || lines.size() == 1) ? std::vector{row} : lines;
}

std::vector<std::string> stub_lines(const Scene::Item& stub) {
  std::vector<std::string> lines;
  if (stub.hidden_literals > 0) {
    lines.push_back(counted(stub.hidden_literals, "literal"));
  }
  if (stub.hidden_others > 1 || (stub.hidden_others > 0 && stub.hidden_literals > 0)) {
    lines.push_back(counted(stub.hidden_others, "gate"));
  }
  if (stub.hidden_others > 0) {
    lines.push_back(counted(stub.hidden_nodes, "node") + (lines.empty() ? "" : " in all"));
  }
  return lines;
}

}  // namespace podium::detail
