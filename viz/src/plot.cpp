// A chart as SVG, written here so that its tooltips stay plain text, or as a graph of pinned nodes for Graphviz to
// paint.
#include <fmt/format.h>

#include <podium/formats/detail/unicode.hpp>

#include "chart.hpp"
#include "style.hpp"

namespace podium {
namespace {

using detail::Chart;

constexpr std::string_view dot_colour = "#1f6fb2";

std::string_view colour_of(const Chart::Line& line) { return line.is_faint ? "#e2e2e2" : "#444444"; }

std::string chart_svg(const Chart& chart, const Plot& plot) {
  std::string svg = fmt::format(
      R"(<svg xmlns="http://www.w3.org/2000/svg" width="{0}" height="{1}" viewBox="0 0 {0} {1}" font-family="DejaVu Sans,sans-serif")"
      R"( font-size="{2}" text-anchor="middle">)"
      "\n"
      R"(<rect width="100%" height="100%" fill="white"/>)"
      "\n",
      chart.width, chart.height, detail::chart_font_size);
  for (const Chart::Line& line : chart.lines) {
    svg += fmt::format(R"(<path d="M{:.1f} {:.1f}L{:.1f} {:.1f}" stroke="{}"/>)"
                       "\n",
                       line.from_x, line.from_y, line.to_x, line.to_y, colour_of(line));
  }
  for (const Chart::Text& label : chart.texts) {
    svg += fmt::format(R"(<text x="{:.1f}" y="{:.1f}">{}</text>)"
                       "\n",
                       label.x, label.y + 4, detail::escape_markup(label.words));
  }
  for (const Chart::Dot& dot : chart.dots) {
    constexpr std::size_t longest_tooltip = 3000;
    const std::string tooltip =
        plot.tooltip ? detail::escape_markup(text::displayable(plot.tooltip(dot.point), longest_tooltip)) : "";
    svg += fmt::format(R"(<circle cx="{:.1f}" cy="{:.1f}" r="{}" fill="{}"><title>{}</title></circle>)"
                       "\n",
                       dot.x, dot.y, chart.radius, dot_colour, tooltip);
  }
  return svg + "</svg>\n";
}

std::string chart_graph(const Chart& chart) {
  std::string graph = fmt::format("graph {{  pad=0; node [shape=plain, fontname=\"DejaVu Sans\", fontsize={}];\n",
                                  detail::chart_font_size);
  std::size_t count = 0;
  const auto pin = [&](double x, double y, std::string_view attributes) {
    graph += fmt::format("n{} [pos=\"{:.1f},{:.1f}\", {}];\n", count, x, chart.height - y, attributes);
    return count++;
  };
  constexpr std::string_view unseen = "shape=point, width=0, style=invis";
  pin(0, 0, unseen);
  pin(chart.width, chart.height, unseen);
  for (const Chart::Line& line : chart.lines) {
    const std::size_t from = pin(line.from_x, line.from_y, unseen);
    const std::size_t to = pin(line.to_x, line.to_y, unseen);
    graph += fmt::format("n{} -- n{} [color=\"{}\"];\n", from, to, colour_of(line));
  }
  for (const Chart::Text& label : chart.texts) {
    pin(label.x, label.y, fmt::format("label=<{}>", detail::label_text(label.words)));
  }
  for (const Chart::Dot& dot : chart.dots) {
    pin(dot.x, dot.y,
        fmt::format("shape=point, penwidth=0, width={:.3f}, color=\"{}\"", chart.radius / 36, dot_colour));
  }
  return graph + "}";
}

}  // namespace

std::string render(const Plot& plot, PictureFormat format) {
  const Chart chart = detail::lay_out(plot);
  return format == PictureFormat::Svg ? chart_svg(chart, plot) : detail::render_dot(chart_graph(chart), format, "nop");
}

}  // namespace podium
