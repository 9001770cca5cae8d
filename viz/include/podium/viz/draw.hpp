#pragma once

#include <functional>
#include <optional>
#include <podium/core/annotations.hpp>
#include <podium/core/model.hpp>
#include <string>
#include <string_view>
#include <vector>

namespace podium {

enum class PictureFormat : std::uint8_t { Svg, Png, Pdf };

/// For `svg`, `png` or `pdf`.
[[nodiscard]] std::optional<PictureFormat> picture_format_named(std::string_view name);

struct DrawOptions {
  /// A circuit with more nodes is drawn in part. The stubs that stand for the rest count towards this.
  std::size_t max_nodes = 80;
  /// Draw only this many levels from the root, or from `around`.
  std::optional<std::size_t> depth = {};
  /// Draw the neighbourhood of this node instead of the top of the circuit.
  std::optional<NodeId> around = {};
  /// Mark the nodes and edges by which this model satisfies the circuit, and call it so in the legend.
  std::optional<Model> highlight = {};
  std::string highlight_caption = "highlighted model";
  /// In a partial picture, the nodes of these models are chosen first, in this order.
  std::vector<Model> best_models = {};
  /// What to call a node in a partial picture, or nothing. Its id unless this is given.
  std::function<std::string(NodeId)> node_name = {};
};

/// Lays a circuit and its annotations out with Graphviz, in this process, and returns the picture's bytes.
///
/// Nodes show their lists or values, copies of one origin share a box, and unreachable nodes are faded.
[[nodiscard]] std::string render(const AnnotatedCircuit& circuit, PictureFormat format,
                                 const DrawOptions& options = {});

}  // namespace podium
