#include "sample_space.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <podium/core/detail/support/messages.hpp>
#include <podium/core/detail/support/text.hpp>
#include <podium/core/detail/values/any_value_function.hpp>
#include <podium/transforms/detail/absorption.hpp>
#include <podium/transforms/rewrites.hpp>
#include <podium/transforms/topk_transform.hpp>

namespace podium::cli {
namespace {

/// Whether a model has a given sum is the subset-sum problem, so only values near the top are within reach.
constexpr std::size_t most_better_values = 1U << 16U;

/// A value as podium prints it: one number, or under lex several with commas between.
std::vector<Decimal> parse_value(std::string_view text) {
  std::vector<Decimal> parts;
  for (const std::string_view part : detail::split(text, ',')) {
    auto number = Decimal::parse(detail::trim(part));
    if (!number) {
      throw UsageError(fmt::format("the value {} is not a number", detail::quote(text)));
    }
    parts.push_back(std::move(*number));
  }
  return parts;
}

Circuit absorbed_models(const Circuit& circuit, const Objective& objective) {
  CircuitBuilder builder(circuit.variables());
  const NodeId root = detail::add_models_breaking(builder, detail::normalize(circuit, {}).circuit,
                                                  objective.function()->avoiding_absorption());
  return std::move(builder).build(root);
}

/// Lengthens the list of top values until it reaches `text`.
Circuit models_with_value(const Circuit& circuit, const std::string& text, const Objective& objective,
                          const ObjectiveOptions& options) {
  const std::vector<Decimal> wanted = parse_value(text);
  if (const auto columns = detail::split(objective.value_of(Model(circuit.variable_count())), ',').size();
      wanted.size() != columns) {
    throw UsageError(
        fmt::format("the value {} should be {} number(s), with a point for decimals", detail::quote(text), columns));
  }
  if (options.semigroup == SemigroupKind::Product && wanted[0] == Decimal()) {
    return absorbed_models(circuit, objective);
  }
  for (std::size_t k = 16; k <= most_better_values; k *= 4) {
    const auto table = objective.function()->value_table(circuit, {k});
    const NodeId root = table->form().circuit.root();
    TransformOptions ranks{.k = 0};
    for (auto entry = table->begin(root); entry < table->end(root); ++entry, ++ranks.k) {
      const std::vector<Decimal> value = parse_value(table->text(entry));
      if (options.minimize ? wanted < value : value < wanted) {
        break;
      }
      ranks.skip += value != wanted ? 1U : 0U;
    }
    if (ranks.k < k) {
      return detail::copy_by_value(circuit, table, ranks).circuit;
    }
  }
  throw LimitError(
      fmt::format("the value {} lies below the limit of {} better values", detail::quote(text), most_better_values));
}

}  // namespace

Circuit sample_space(const Circuit& circuit, const SampleScope& scope, const std::optional<Objective>& objective,
                     const ObjectiveOptions& options) {
  Circuit allowed = scope.assumptions.empty() ? circuit : condition(circuit, scope.assumptions);
  if (!scope.k && !scope.value) {
    return allowed;
  }
  if (!objective || (scope.k && scope.value)) {
    throw UsageError("sampling by value needs weights, and either a k or one value");
  }
  objective->require_almost_strict();
  return scope.k ? topk_transform({allowed}, *objective, {*scope.k}).circuit
                 : models_with_value(allowed, *scope.value, *objective, options);
}

}  // namespace podium::cli
