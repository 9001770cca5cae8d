#include <fmt/format.h>

#include <podium/core/detail/values/any_value_function.hpp>
#include <podium/core/objective.hpp>
#include <utility>

#include "builtin.hpp"

namespace podium {
namespace {

/// The entries of a column, each literal once.
detail::WeightList distinct_weights(Variable variables, const Weights& column) {
  column.require_readable();
  std::vector<const Weight*> listed(literal_count(variables));
  detail::WeightList distinct;
  for (const Weight& weight : column.entries) {
    if (weight.literal.variable() > variables) {
      throw InputError({column.file, weight.line}, fmt::format("there is no variable {}: the variables are 1 to {}",
                                                               weight.literal.variable(), variables));
    }
    const Weight*& earlier = listed[weight.literal.index()];
    if (earlier == nullptr) {
      distinct.push_back(earlier = &weight);
    } else if (earlier->value != weight.value) {
      throw InputError({column.file, weight.line},
                       fmt::format("literal {} has two weights, {} here and {}{}; keep one", weight.literal.dimacs(),
                                   weight.value.to_string(), earlier->value.to_string(),
                                   earlier->line == 0 ? "" : fmt::format(" on line {}", earlier->line)));
    }
  }
  return distinct;
}

Decimal weight_of_opposite(const Weight& weight, const Position& position, OtherLiteral rule) {
  Decimal one(1);
  if (rule == OtherLiteral::Refuse) {
    throw InputError(position, fmt::format("literal {} has a weight but {} has none; say what it weighs with "
                                           "--other-literal one or --other-literal complement",
                                           weight.literal.dimacs(), (~weight.literal).dimacs()));
  }
  if (rule == OtherLiteral::One) {
    return one;
  }
  if (weight.value > one) {
    throw InputError(position,
                     fmt::format("the weight {} is above 1, so it has no complement", weight.value.to_string()));
  }
  return Decimal::from_fraction(1 - weight.value.to_fraction());
}

std::vector<Decimal> factors(Variable variables, const detail::WeightList& weights, const std::string& file,
                             OtherLiteral rule) {
  std::vector<Decimal> table(literal_count(variables), Decimal(1));
  std::vector<bool> listed(table.size());
  for (const Weight* weight : weights) {
    if (weight->is_cachet_blank) {
      listed[weight->literal.index()] = listed[(~weight->literal).index()] = true;
      continue;
    }
    if (weight->value.mantissa() < 0) {
      throw InputError({file, weight->line},
                       fmt::format("the weight {} is negative; a product is monotone only for weights of 0 or more",
                                   weight->value.to_string()));
    }
    table[weight->literal.index()] = weight->value;
    listed[weight->literal.index()] = true;
  }
  for (const Weight* weight : weights) {
    if (const Literal opposite = ~weight->literal; !listed[opposite.index()]) {
      table[opposite.index()] = weight_of_opposite(*weight, {file, weight->line}, rule);
    }
  }
  return table;
}

}  // namespace

void detail::throw_not_almost_strict() {
  throw UsageError(
      "top-k values and the top-k transformation need an almost strictly monotone semigroup, and this one is only "
      "weakly monotone: as under min and max, a part outside its own k best can still be in a best value. "
      "Top-k solutions work");
}

Objective::Objective(std::shared_ptr<const detail::AnyValueFunction> function) : function_(std::move(function)) {}

Solutions<std::string> Objective::top_solutions(const Circuit& circuit, const SolutionOptions& options) const {
  return function_->solutions(circuit, options);
}

std::vector<ValueCount<std::string>> Objective::top_values(const Circuit& circuit, std::size_t k,
                                                           const Assumptions& assumptions) const {
  const auto table = function_->value_table(circuit, {k, assumptions});
  return table->root_values<std::string>([&](auto entry) { return table->text(entry); });
}

std::string Objective::value_of(const Model& model) const { return function_->value_of(model); }

void Objective::require_almost_strict() const {
  if (!function_->is_almost_strict()) {
    detail::throw_not_almost_strict();
  }
}

Objective make_objective(Variable variables, std::span<const Weights> columns, const ObjectiveOptions& options) {
  if (columns.empty() || (columns.size() > 1 && options.semigroup != SemigroupKind::Lex)) {
    throw UsageError(fmt::format("{} columns of weights were given, but only the semigroup lex takes other than one",
                                 columns.size()));
  }
  std::vector<detail::WeightList> lists;
  for (const Weights& column : columns) {
    lists.push_back(distinct_weights(variables, column));
  }
  const Goal goal = options.minimize ? Goal::Minimize : Goal::Maximize;
  if (options.semigroup == SemigroupKind::Product) {
    return detail::product_objective(factors(variables, lists[0], columns[0].file, options.other_literal), goal);
  }
  if (options.semigroup == SemigroupKind::Min || options.semigroup == SemigroupKind::Max) {
    return detail::extremum_objective(variables, lists[0], options.semigroup, goal);
  }
  return detail::sum_objective(variables, lists, goal);
}

}  // namespace podium
