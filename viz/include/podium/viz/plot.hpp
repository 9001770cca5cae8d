#pragma once

#include <functional>
#include <podium/viz/draw.hpp>
#include <string>
#include <vector>

namespace podium {

struct Plot {
  /// The labels of two axes or more. More than two give a matrix with a panel for each pair.
  std::vector<std::string> axes = {};
  /// A number for each axis.
  std::vector<std::vector<double>> points = {};
  /// For SVG: what to say about the point in this place. Points that would hide behind another are not asked about.
  std::function<std::string(std::size_t)> tooltip = {};
};

/// The bytes of a scatter plot.
[[nodiscard]] std::string render(const Plot& plot, PictureFormat format);

}  // namespace podium
