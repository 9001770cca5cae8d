#pragma once

#include <podium/viz/draw.hpp>
#include <vector>

namespace podium::detail {

/// The proof tree of a model, which takes the first true child of each OR.
class ModelPath {
 public:
  /// Empty if `model` does not satisfy the circuit.
  ModelPath(const Circuit& circuit, const Model& model);

  [[nodiscard]] bool contains(NodeId node) const { return on_path_[node]; }
  [[nodiscard]] bool contains(NodeId gate, NodeId child) const;

 private:
  const Circuit* circuit_;
  std::vector<bool> values_;
  std::vector<bool> on_path_;
};

/// In a partial picture each gate gets its own copies of its first few leaves: shared ones would tie the
/// picture into a knot. Returns those leaves.
[[nodiscard]] std::vector<NodeId> shown_leaves(const Circuit& circuit, NodeId gate);

/// The nodes of a partial picture, leaves aside: first those on the earliest of `paths`, then the nearest.
[[nodiscard]] std::vector<NodeId> select_nodes(const Circuit& circuit, const std::vector<ModelPath>& paths,
                                               const DrawOptions& options);

}  // namespace podium::detail
