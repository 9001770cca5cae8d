#pragma once

#include <podium/transforms/properties.hpp>
#include <podium/viz/draw.hpp>

#include "input.hpp"

namespace podium::cli {

/// The options of a picture of `circuit`. With weights and a decomposable circuit, the best models come first.
[[nodiscard]] DrawOptions draw_options(const Circuit& circuit, const Input& input, const Arguments& arguments,
                                       Properties known = {});

}  // namespace podium::cli
