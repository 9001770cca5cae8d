#pragma once

#include <functional>
#include <memory>
#include <podium/core/detail/values/typed_value_function.hpp>
#include <podium/core/objective.hpp>
#include <podium/core/value_function.hpp>
#include <string>

namespace podium {

/// Wraps a value function over any semigroup for use in passes. `to_text` prints a value.
template <Semigroup S>
[[nodiscard]] Objective make_objective(ValueFunction<S> values,
                                       std::function<std::string(const typename S::Value&)> to_text) {
  return Objective(std::make_shared<detail::TypedValueFunction<S>>(std::move(values), std::move(to_text)));
}

}  // namespace podium
