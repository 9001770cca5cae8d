#pragma once

#include <optional>
#include <podium/core/objective.hpp>
#include <string>

namespace podium::cli {

/// Which models to draw from. With neither `k` nor `value`, all that meet the assumptions.
struct SampleScope {
  Assumptions assumptions;
  /// Those with a top-k value.
  std::optional<std::size_t> k;
  /// Those with this value.
  std::optional<std::string> value;
};

/// A d-DNNF of the models in `scope`. `options` are those that `objective` was made with.
[[nodiscard]] Circuit sample_space(const Circuit& circuit, const SampleScope& scope,
                                   const std::optional<Objective>& objective, const ObjectiveOptions& options);

}  // namespace podium::cli
