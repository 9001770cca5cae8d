#pragma once

#include <podium/viz/plot.hpp>

namespace podium::detail {

/// The marks of a plot, in points from its upper left corner.
struct Chart {
  struct Line {
    double from_x, from_y, to_x, to_y;
    bool is_faint;
  };
  /// Centred on its place.
  struct Text {
    double x, y;
    std::string words;
  };
  struct Dot {
    double x, y;
    std::size_t point;
  };

  double width = 0;
  double height = 0;
  double radius = 0;
  std::vector<Line> lines;
  std::vector<Text> texts;
  std::vector<Dot> dots;
};

inline constexpr double chart_font_size = 11;

[[nodiscard]] Chart lay_out(const Plot& plot);

}  // namespace podium::detail
