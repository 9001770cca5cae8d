// `min` and `max` only ever select a weight, so they work on the weights' ranks.

#include <algorithm>
#include <podium/core/custom_objective.hpp>

#include "builtin.hpp"

namespace podium::detail {
namespace {

/// `max` is `min` with the ranks reversed, so one semigroup serves both. Its neutral rank is the last.
struct LowestRank : Min<std::uint32_t> {
  LowestRank(Goal goal, std::size_t ranks) : Min(goal), infinity(static_cast<std::uint32_t>(ranks)) {}
  [[nodiscard]] std::uint32_t neutral() const { return infinity; }

  std::uint32_t infinity;
};

}  // namespace

Objective extremum_objective(Variable variables, const WeightList& weights, SemigroupKind kind, Goal goal) {
  const bool reversed = kind == SemigroupKind::Max;
  WeightList sorted = weights;
  std::ranges::sort(sorted, [&](const Weight* left, const Weight* right) {
    return reversed ? right->value < left->value : left->value < right->value;
  });
  const bool high_ranks_win = (goal == Goal::Maximize) != reversed;
  ValueFunction values(LowestRank(high_ranks_win ? Goal::Maximize : Goal::Minimize, sorted.size()), variables);
  const auto ranked = std::make_shared<std::vector<Decimal>>();
  for (const Weight* weight : sorted) {
    if (ranked->empty() || ranked->back() != weight->value) {
      ranked->push_back(weight->value);
    }
    values.set(weight->literal, static_cast<std::uint32_t>(ranked->size() - 1));
  }
  return make_objective(std::move(values), [ranked, reversed](std::uint32_t rank) -> std::string {
    if (rank < ranked->size()) {
      return (*ranked)[rank].to_string();
    }
    return reversed ? "-inf" : "inf";
  });
}

}  // namespace podium::detail
