#pragma once

#include <string>

#include "scene.hpp"

namespace podium::detail {

/// Plain text as it must stand in an HTML label, where Graphviz still expands `\N` and the like.
[[nodiscard]] std::string label_text(std::string_view text);

/// A scene as DOT with all its styling. Item `i` has the id `item<i>`, which SVG keeps.
[[nodiscard]] std::string styled_dot(const AnnotatedCircuit& circuit, const Scene& scene, const DrawOptions& options);

/// Lays DOT out and renders it.
[[nodiscard]] std::string render_dot(const std::string& dot, PictureFormat format, const char* engine = "dot");

}  // namespace podium::detail
