// How a scene looks. The hues are from Okabe and Ito's palette for colour-blind readers, and no meaning
// rests on hue alone: gates have their symbols, a highlight is thick, and what is unused is dashed.

#include "style.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <podium/formats/detail/unicode.hpp>

#include "labels.hpp"

namespace podium::detail {
namespace {

struct Paint {
  std::string_view fill;
  std::string_view line;
  std::string_view text = "#1A1A1A";
};

constexpr Paint or_paint{"#D7EAF6", "#0072B2"};
constexpr Paint and_paint{"#FBEBC4", "#B07A00"};
constexpr Paint leaf_paint{"#FFFFFF", "#595959"};
constexpr Paint stub_paint{"#F0F0F0", "#F0F0F0", "#505050"};
constexpr Paint unused_paint{"#FFFFFF", "#B8B8B8", "#949494"};
constexpr std::string_view highlight_colour = "#D55E00";
constexpr std::string_view quiet_colour = "#595959";
constexpr std::string_view font = "DejaVu Sans,Verdana,sans-serif";

class Stylist {
 public:
  Stylist(const AnnotatedCircuit& annotated, const Scene& scene, const DrawOptions& options)
      : annotated_(annotated), circuit_(annotated.circuit), scene_(scene), options_(options) {
    const auto& provenance = annotated.annotations.provenance;
    for (std::size_t item = 0; item < scene.items.size(); ++item) {
      const NodeId node = scene.items[item].node;
      const bool grouped = provenance && circuit_.is_gate(node) && !scene.items[item].is_stub();
      groups_[grouped ? provenance->origins[node] : no_node].push_back(item);
    }
  }

  [[nodiscard]] std::string dot() const {
    // Graphviz cannot keep the order of children and boxes around copies at once.
    std::string text = fmt::format(
        "digraph circuit {{\ngraph [fontname=\"{0}\", fontsize=10, nodesep=0.22, ranksep=0.36, pad=0.15, {1}, "
        "label=<{2}>];\n"
        "node [fontname=\"{0}\", fontsize=12, margin=\"0.07,0.03\", width=0.36, height=0.3];\nedge [arrowsize=0.55];\n",
        font,
        has_groups()        ? "newrank=true"
        : scene_.is_partial ? "nslimit=20"
                            : "ordering=out",
        legend());
    for (const auto& [origin, items] : groups_) {
      if (origin != no_node) {
        text += fmt::format("subgraph cluster{} {{\nlabel=\"\"; style=rounded; color=\"#8C8C8C\"; margin=6;\n", origin);
      }
      for (const std::size_t item : items) {
        text += fmt::format("item{0} [id=item{0}, {1}];\n", item, item_attributes(scene_.items[item]));
      }
      text += origin != no_node ? "}\n" : "";
    }
    for (const Scene::Link& link : scene_.links) {
      const bool unused = !circuit_.is_reachable(scene_.items[link.from].node);
      text += fmt::format("item{} -> item{} [color=\"{}\", penwidth={}, style={}];\n", link.from, link.to,
                          link.highlighted ? highlight_colour
                          : unused         ? unused_paint.line
                                           : quiet_colour,
                          link.highlighted ? 2.4 : 0.9, unused ? "dashed" : "solid");
    }
    return text + "}\n";
  }

 private:
  [[nodiscard]] bool has_groups() const { return groups_.begin()->first != no_node; }

  [[nodiscard]] Paint paint_of(const Scene::Item& item) const {
    if (item.is_stub() || !circuit_.is_reachable(item.node)) {
      return item.is_stub() ? stub_paint : unused_paint;
    }
    return circuit_.kind(item.node) == NodeKind::Or ? or_paint : circuit_.is_gate(item.node) ? and_paint : leaf_paint;
  }

  [[nodiscard]] std::string name_of(NodeId node) const {
    return options_.node_name ? options_.node_name(node) : std::to_string(node);
  }

  [[nodiscard]] std::string item_attributes(const Scene::Item& item) const {
    const auto& provenance = annotated_.annotations.provenance;
    const bool gate = circuit_.is_gate(item.node) && !item.is_stub();
    std::vector<std::string> lines = item.is_stub() ? stub_lines(item) : list_lines(annotated_, item.node, in_picture);
    if (const std::string value = provenance && !item.is_stub() ? provenance->value(item.node) : "";
        lines.empty() && !value.empty()) {
      lines.push_back('[' + displayable(value, in_picture.name_characters) + ']');
    }
    const bool round = gate && lines.empty();
    if (gate && scene_.is_partial && !name_of(item.node).empty()) {
      lines.insert(lines.begin(), '#' + name_of(item.node));
    }
    std::string rows = item.is_stub() ? "" : row(node_symbol(circuit_, item.node, in_picture), gate ? 16 : 12, false);
    for (const std::string& line : lines) {
      rows += row(line, line.starts_with('#') ? 8 : 10, line.find(": ") != std::string::npos);
    }
    const Paint paint = paint_of(item);
    const bool centre = !item.is_stub() && item.node == options_.around;
    return fmt::format(
        "shape={}, style=\"filled{}{}\", fillcolor=\"{}\", color=\"{}\", fontcolor=\"{}\", penwidth={}, "
        "peripheries={}, "
        "label=<<table border=\"0\" cellborder=\"0\" cellspacing=\"0\" cellpadding=\"0\">{}</table>>",
        round && lines.empty() ? "circle, fixedsize=shape, width=0.42, height=0.42" : "box", gate ? ",rounded" : "",
        circuit_.is_reachable(item.node) ? "" : ",dashed", paint.fill, item.highlighted ? highlight_colour : paint.line,
        paint.text, item.highlighted ? 2.4 : 1.1, centre ? 2 : 1, rows);
  }

  /// Browsers set SVG text a few percent wider than Graphviz measures it, so a long row gets room to spare.
  static std::string row(std::string_view text, int points, bool left_aligned) {
    const std::size_t spare = text.size() / 4;
    return fmt::format(R"(<tr><td align="{}"><font point-size="{}">{}</font></td><td width="{}"></td></tr>)",
                       left_aligned ? "left" : "center", points, label_text(text), spare);
  }

  /// Explains only what this picture has.
  [[nodiscard]] std::string legend() const {
    std::vector<std::string> keys;
    const auto add = [&](const Paint& paint, std::string_view style, std::string_view sample,
                         std::string_view meaning) {
      keys.push_back(fmt::format(
          R"(<td border="{}" color="{}" bgcolor="{}" width="18" height="18" fixedsize="true"{}>{}</td><td align="left">{}  </td>)",
          paint.line == highlight_colour ? 2 : 1, paint.line, paint.fill, style, sample, label_text(meaning)));
    };
    const auto any_item = [&](auto predicate) { return std::ranges::any_of(scene_.items, predicate); };
    add(or_paint, "", "∨", "or");
    add(and_paint, "", "∧", "and");
    add(leaf_paint, "", "¬", "not");
    if (const auto& lists = annotated_.annotations.lists) {
      const bool values = lists->content == ListContent::Values;
      add(leaf_paint, "",
          values ? "&#91; &#93;" : "v:", fmt::format("top-{} {}", lists->k, values ? "values" : "solutions"));
    } else if (annotated_.annotations.provenance) {
      add(leaf_paint, "", "&#91; &#93;", "value of its models");
    }
    if (has_groups()) {
      add({"#FFFFFF", "#8C8C8C"}, R"( style="rounded")", " ", "copies of one node");
    }
    if (any_item([&](const Scene::Item& item) { return !circuit_.is_reachable(item.node); })) {
      add(unused_paint, R"( style="dashed")", " ", "unused");
    }
    if (options_.highlight) {
      add({"#FFFFFF", highlight_colour}, "", " ", displayable(options_.highlight_caption, 60));
    }
    if (any_item([](const Scene::Item& item) { return item.is_stub(); })) {
      add(stub_paint, "", " ", "left out of " + counted(circuit_.node_count(), "node"));
    }
    constexpr std::size_t keys_in_row = 4;
    std::string cells;
    for (std::size_t place = 0; place < keys.size(); ++place) {
      cells += (place > 0 && place % keys_in_row == 0 ? "</tr></table></td></tr><tr><td>" + legend_row_start() : "") +
               keys[place];
    }
    return fmt::format(
        R"(<table border="0" cellspacing="0" cellpadding="0"><tr><td height="10"></td></tr><tr><td>{}{}</tr></table></td></tr></table>)",
        legend_row_start(), cells);
  }

  static std::string legend_row_start() { return R"(<table border="0" cellspacing="3" cellpadding="1"><tr>)"; }

  const AnnotatedCircuit& annotated_;
  const Circuit& circuit_;
  const Scene& scene_;
  const DrawOptions& options_;
  /// The items by origin, with those that have none last.
  std::map<NodeId, std::vector<std::size_t>> groups_;
};

}  // namespace

std::string label_text(std::string_view text) {
  std::string doubled;
  for (const char letter : text) {
    doubled.append(letter == '\\' ? 2 : 1, letter);
  }
  return doubled.empty() ? " " : escape_markup(doubled);
}

std::string styled_dot(const AnnotatedCircuit& circuit, const Scene& scene, const DrawOptions& options) {
  return Stylist(circuit, scene, options).dot();
}

}  // namespace podium::detail
