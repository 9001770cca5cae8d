// What queries take for granted about the parts of a document. The nodes are checked by `NodeArrays::adopt`.

#include <fmt/format.h>

#include <algorithm>
#include <functional>
#include <podium/core/stop.hpp>
#include <span>
#include <vector>

#include "body.hpp"

namespace podium::detail::stored {
namespace {

bool ascends_within(std::span<const Variable> list, Variable count) {
  return list.empty() || (list.front() >= 1 && list.back() <= count &&
                          std::ranges::adjacent_find(list, std::greater_equal()) == list.end());
}

bool stays_within(const Weights& column, Variable count) {
  return std::ranges::all_of(column.entries, [&](const Weight& weight) { return weight.literal.variable() <= count; });
}

/// An empty clause is false, and one that always holds may be true.
bool is_clause(const Circuit& formula, NodeId node) {
  return formula.kind(node) != NodeKind::And &&
         std::ranges::none_of(formula.children(node), [&](NodeId child) { return formula.is_gate(child); });
}

std::optional<std::string> find_in_rules(const Rules& rules) {
  const Circuit& formula = rules.formula;
  const auto conjuncts = formula.children(formula.root());
  if (const NodeKind kind = formula.kind(formula.root());
      (kind != NodeKind::And && kind != NodeKind::True) || conjuncts.size() < rules.rules.size()) {
    return "the formula of the rules is not an AND with a child for each rule";
  }
  // Many rules may share one long clause, which is looked at once.
  std::vector<bool> is_known_clause(formula.node_count());
  for (std::size_t place = 0; place < rules.rules.size(); ++place) {
    checkpoint(place);
    if (rules.rules[place].file >= rules.files.size()) {
      return fmt::format("rule {} is in a file that is not listed", place + 1);
    }
    if (const NodeId node = conjuncts[place]; rules.rules[place].text.empty() && !is_known_clause[node]) {
      if (!is_clause(formula, node)) {
        return fmt::format("rule {} has no text, and is not a clause", place + 1);
      }
      is_known_clause[node] = true;
    }
  }
  return std::nullopt;
}

}  // namespace

std::optional<std::string> find_inconsistency(const Document& document) {
  const Variable count = document.circuit.variables().whole().count();
  const auto fits = [&](const Weights& column) { return stays_within(column, count); };
  if (!fits(document.weights) || !std::ranges::all_of(document.columns, fits)) {
    return fmt::format("a weight is outside the variables 1 to {}", count);
  }
  if (const Declarations& declared = document.declarations;
      !ascends_within(declared.abstract, count) || (declared.shown && !ascends_within(*declared.shown, count))) {
    return fmt::format("the declared variables do not ascend from 1 to at most {}", count);
  }
  if (document.certificate && std::ranges::any_of(document.certificate->weights, [](std::uint64_t weight) {
        return weight >= Certificate::modulus;
      })) {
    return "a weight of the certificate is not below its modulus";
  }
  return document.rules ? find_in_rules(*document.rules) : std::nullopt;
}

}  // namespace podium::detail::stored
