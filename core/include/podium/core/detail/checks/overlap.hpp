#pragma once

#include <podium/core/circuit.hpp>

namespace podium::detail {

/// An OR through which some model of a decomposable circuit is reached twice, so that a count would be too high.
///
/// It tries 64 random models in one sweep, and so finds only overlaps that are common; else `no_node`.
/// Throws an `InputError` if a node would have more models than there are assignments.
[[nodiscard]] NodeId find_common_overlap(const Circuit& circuit);

}  // namespace podium::detail
