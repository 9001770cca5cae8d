#pragma once

#include <podium/core/detail/circuit/rewrite.hpp>

namespace podium::detail {

/// Pads each child of an OR, and the root, with `x ∨ ¬x` for the variables that it lacks.
///
/// Every added gate is binary. The image of the old root is the padded root.
[[nodiscard]] Rewritten smoothed(const Circuit& circuit);

}  // namespace podium::detail
