#pragma once

#include <string>

#include "scene.hpp"

namespace podium::detail {

/// A scene as DOT with all its styling. Item `i` has the id `item<i>`, which SVG keeps.
[[nodiscard]] std::string styled_dot(const AnnotatedCircuit& circuit, const Scene& scene, const DrawOptions& options);

/// Lays DOT out and renders it.
[[nodiscard]] std::string render_dot(const std::string& dot, PictureFormat format, const char* engine = "dot");

}  // namespace podium::detail
