#pragma once

#include <cstdint>
#include <podium/core/detail/sat/cnf.hpp>
#include <vector>

#include "activity.hpp"
#include "components.hpp"
#include "elimination.hpp"

namespace podium::detail {

/// Which variable to branch on: first those high up in a tree decomposition, whose values cut the formula apart.
class BranchingOrder {
 public:
  /// Variant 0 is the best first guess. Each further one tries another decomposition.
  BranchingOrder(const Cnf& cnf, const PrimalGraph& graph, std::uint32_t variant);

  /// Among a component's highest variables, the one in the most clauses and recent conflicts.
  [[nodiscard]] Variable choose(const ComponentStack& components, std::size_t component,
                                const Activity& activity) const;

  [[nodiscard]] Folding folding(const Cnf& cnf) const { return fold_formula(cnf, depths_, variant_); }

  /// The sum over all bags of the square root of their number of assignments: a guess at the size of the circuit.
  [[nodiscard]] double bag_weight() const { return bag_weight_; }
  /// The effort that it took to make, in about the units of the search.
  [[nodiscard]] std::uint64_t ticks() const { return ticks_; }

 private:
  std::uint32_t variant_;
  /// Indexed by vertex.
  std::vector<std::uint32_t> depths_;
  double bag_weight_ = 0;
  std::uint64_t ticks_ = 0;
};

}  // namespace podium::detail
