#include "chart.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <podium/core/errors.hpp>
#include <podium/formats/text.hpp>
#include <set>

namespace podium::detail {
namespace {

constexpr double left_margin = 78;
constexpr double top_margin = 36;
constexpr double bottom_margin = 52;

/// An axis that ends in round numbers, with ticks at 1, 2 or 5 times a power of ten.
class Ruler {
 public:
  Ruler(const Plot& plot, std::size_t axis, double ticks) {
    double least = plot.points.empty() ? 0 : plot.points[0][axis];
    double most = least;
    for (const std::vector<double>& point : plot.points) {
      least = std::min(least, point[axis]);
      most = std::max(most, point[axis]);
    }
    const double size = std::max(std::abs(least), std::abs(most));
    if (!(size < 1e300)) {
      throw LimitError("a value is too large to plot");
    }
    const double rough = std::max({most - least, size * (most == least ? 0.2 : 1e-9), size == 0 ? 1 : 1e-290}) / ticks;
    const double power = std::pow(10.0, std::floor(std::log10(rough)));
    step_ = power * (rough > 5 * power ? 10 : rough > 2 * power ? 5 : rough > power ? 2 : 1);
    first_ = std::floor(least / step_) - (most == least ? 1 : 0);
    steps_ = static_cast<int>(std::ceil(most / step_) - first_) + (most == least ? 1 : 0);
  }

  [[nodiscard]] int steps() const { return steps_; }
  [[nodiscard]] double share(double value) const { return (value / step_ - first_) / steps_; }
  [[nodiscard]] std::string label(int tick) const { return fmt::format("{:.10g}", (first_ + tick) * step_ + 0.0); }

 private:
  double step_;
  double first_;
  int steps_;
};

struct Panel {
  double left, top, width, height;
  std::size_t across, up;
};

double half_width(const std::string& words) { return 0.3 * chart_font_size * static_cast<double>(words.size()); }

void add_panel(Chart& chart, const Plot& plot, const Panel& panel) {
  const Ruler across(plot, panel.across, panel.width / 80);
  const Ruler up(plot, panel.up, panel.height / 50);
  const double right = panel.left + panel.width;
  const double bottom = panel.top + panel.height;
  for (int tick = across.steps(); tick >= 0; --tick) {
    const double x = panel.left + panel.width * tick / across.steps();
    chart.lines.push_back({x, panel.top, x, bottom, tick > 0});
    chart.texts.push_back({x, bottom + 12, across.label(tick)});
  }
  for (int tick = up.steps(); tick >= 0; --tick) {
    const double y = bottom - panel.height * tick / up.steps();
    chart.lines.push_back({panel.left, y, right, y, tick > 0});
    chart.texts.push_back({panel.left - 6 - half_width(up.label(tick)), y, up.label(tick)});
  }
  const auto longest = static_cast<std::size_t>(panel.width / 6);
  const std::string rising = text::displayable(plot.axes[panel.up], longest);
  chart.texts.push_back(
      {panel.left + panel.width / 2, bottom + 32, text::displayable(plot.axes[panel.across], longest)});
  chart.texts.push_back({panel.left - 40 + half_width(rising), panel.top - 18, rising});
  std::set<std::pair<long, long>> taken;
  for (std::size_t place = 0; place < plot.points.size(); ++place) {
    const double x = panel.left + panel.width * across.share(plot.points[place][panel.across]);
    const double y = bottom - panel.height * up.share(plot.points[place][panel.up]);
    if (taken.emplace(std::lround(x), std::lround(y)).second) {
      chart.dots.push_back({x, y, place});
    }
  }
}

}  // namespace

Chart lay_out(const Plot& plot) {
  const std::size_t axes = plot.axes.size();
  if (axes < 2 || std::ranges::any_of(plot.points, [&](const auto& point) { return point.size() != axes; })) {
    throw UsageError("a plot needs two axes or more, and a number on each for every point");
  }
  const double width = axes == 2 ? 560 : 260;
  const double height = axes == 2 ? 340 : 200;
  const auto left_of = [&](std::size_t column) {
    return left_margin + static_cast<double>(column) * (width + left_margin);
  };
  const auto top_of = [&](std::size_t row) {
    return top_margin + static_cast<double>(row) * (height + top_margin + bottom_margin);
  };
  Chart chart{left_of(axes - 1) - left_margin / 2,
              top_of(axes - 1) - top_margin,
              plot.points.size() > 300 ? 1.6 : 2.8,
              {},
              {},
              {}};
  for (std::size_t up = 1; up < axes; ++up) {
    for (std::size_t across = 0; across < up; ++across) {
      add_panel(chart, plot, {left_of(across), top_of(up - 1), width, height, across, up});
    }
  }
  return chart;
}

}  // namespace podium::detail
