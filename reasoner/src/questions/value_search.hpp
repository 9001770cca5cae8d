#pragma once

#include <podium/core/objective.hpp>

namespace podium::detail {

/// A d-DNNF of the models whose value prints as `text`, under an almost strictly monotone semigroup.
///
/// Whether a model has a given sum is the subset-sum problem, so only the values near the best or the worst one are
/// within reach. For the others it throws a `LimitError`.
[[nodiscard]] Circuit models_with_value(const Circuit& circuit, const std::string& text,
                                        std::span<const Weights> columns, ObjectiveOptions options);

}  // namespace podium::detail
