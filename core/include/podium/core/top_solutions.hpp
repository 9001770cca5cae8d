#pragma once

#include <memory>
#include <podium/core/circuit.hpp>
#include <podium/core/detail/queries/solution_sources.hpp>
#include <podium/core/solutions.hpp>
#include <podium/core/value_function.hpp>

namespace podium {

/// The models of a decomposable circuit, best first. The first k are a set of top-k solutions.
///
/// The circuit need not be smooth, binary or deterministic. For a `Group`, the cost is one sweep and then
/// about the size of a proof tree for each model. Otherwise it is smoothing and then O(|C| k log k) at most.
template <Semigroup S>
[[nodiscard]] Solutions<typename S::Value> top_solutions(const Circuit& circuit, const ValueFunction<S>& values,
                                                         const SolutionOptions& options = {}) {
  using Range = Solutions<typename S::Value>;
  values.require_variables(circuit.variable_count());
  if constexpr (Group<S>) {
    const auto divisible = detail::divisible_assumptions(values, options.assumptions);
    if (divisible && options.method == SolutionMethod::Automatic) {
      return Range(std::make_unique<detail::HybridSolutions<S>>(circuit, values, options.assumptions, *divisible));
    }
  }
  return Range(std::make_unique<detail::ListedSolutions<S>>(circuit, values, options.assumptions));
}

}  // namespace podium
