#pragma once

#include <podium/core/circuit.hpp>
#include <podium/core/detail/queries/value_lists.hpp>
#include <podium/core/value_count.hpp>
#include <podium/core/value_function.hpp>
#include <vector>

namespace podium {

/// The `k` best distinct values among the models of a decomposable circuit, best first.
///
/// The values are right on any DNNF; the counts also need determinism. Needs no smoothing first.
/// O(|C| k² log k) at worst, and for a `Group` with few ties little more than one sweep.
template <AlmostStrictSemigroup S>
[[nodiscard]] std::vector<ValueCount<typename S::Value>> top_values(const Circuit& circuit,
                                                                    const ValueFunction<S>& values, std::size_t k,
                                                                    const Assumptions& assumptions = {}) {
  const detail::ValueLists<S> lists(circuit, values, {k, assumptions});
  return lists.template root_values<typename S::Value>([&](auto entry) { return lists.value(entry); });
}

}  // namespace podium
