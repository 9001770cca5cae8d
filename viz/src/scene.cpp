#include "scene.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <bit>
#include <podium/core/errors.hpp>
#include <unordered_map>

#include "selection.hpp"

namespace podium::detail {
namespace {

class SceneComposer {
 public:
  SceneComposer(const Circuit& circuit, const DrawOptions& options) : circuit_(circuit), options_(options) {
    if (options.highlight) {
      paths_.emplace_back(circuit, *options.highlight);
    }
  }

  Scene whole() && {
    for (NodeId node = 0; node < circuit_.node_count(); ++node) {
      add_item(node);
      for (const NodeId child : circuit_.children(node)) {
        scene_.links.push_back({node, child, is_highlighted(node, child)});
      }
    }
    return std::move(scene_);
  }

  Scene part() && {
    scene_.is_partial = true;
    for (const Model& model : options_.best_models) {
      paths_.emplace_back(circuit_, model);
    }
    const std::vector<NodeId> nodes = select_nodes(circuit_, paths_, options_);
    for (const NodeId node : nodes) {
      places_.emplace(node, add_item(node));
    }
    std::ranges::for_each(nodes, [&](NodeId node) { link_children(node); });
    for (std::size_t first = 0; first < stubs_.size(); first += 64) {
      measure(std::span(stubs_).subspan(first, std::min<std::size_t>(64, stubs_.size() - first)));
    }
    return std::move(scene_);
  }

 private:
  struct Stub {
    std::size_t item;
    std::vector<NodeId> children;
  };

  [[nodiscard]] bool is_highlighted(NodeId gate, NodeId child) const {
    return options_.highlight && paths_[0].contains(gate, child);
  }

  std::size_t add_item(NodeId node) {
    scene_.items.push_back({node, options_.highlight && paths_[0].contains(node)});
    return scene_.items.size() - 1;
  }

  void link_children(NodeId gate) {
    const std::size_t from = places_.at(gate);
    std::vector<NodeId> leaves = shown_leaves(circuit_, gate);
    std::unordered_map<NodeId, std::size_t> own_leaves;
    Scene::Item stub{gate};
    std::vector<NodeId> hidden;
    for (const NodeId child : circuit_.children(gate)) {
      const bool highlighted = is_highlighted(gate, child);
      if (const auto shown = places_.find(child); shown != places_.end()) {
        scene_.links.push_back({from, shown->second, highlighted});
      } else if (std::ranges::count(leaves, child) > 0) {
        if (own_leaves.try_emplace(child, scene_.items.size()).second) {
          scene_.items.push_back({child, highlighted});
        }
        scene_.links.push_back({from, own_leaves[child], highlighted});
      } else {
        hidden.push_back(child);
        ++(circuit_.kind(child) == NodeKind::Literal ? stub.hidden_literals : stub.hidden_others);
        stub.highlighted = stub.highlighted || highlighted;
      }
    }
    if (stub.is_stub()) {
      scene_.links.push_back({from, scene_.items.size(), stub.highlighted});
      stubs_.push_back({scene_.items.size(), std::move(hidden)});
      scene_.items.push_back(stub);
    }
  }

  /// Counts the nodes below up to 64 stubs in one backward sweep, with a bit for each stub.
  void measure(std::span<const Stub> stubs) {
    std::vector<std::uint64_t> below(circuit_.node_count());
    for (std::size_t bit = 0; bit < stubs.size(); ++bit) {
      for (const NodeId child : stubs[bit].children) {
        below[child] |= std::uint64_t{1} << bit;
      }
    }
    for (NodeId node = circuit_.node_count(); node-- > 0;) {
      for (const NodeId child : below[node] != 0 ? circuit_.children(node) : std::span<const NodeId>()) {
        below[child] |= below[node];
      }
      for (std::uint64_t bits = below[node]; bits != 0; bits &= bits - 1) {
        ++scene_.items[stubs[static_cast<std::size_t>(std::countr_zero(bits))].item].hidden_nodes;
      }
    }
  }

  const Circuit& circuit_;
  const DrawOptions& options_;
  std::vector<ModelPath> paths_;
  Scene scene_;
  std::unordered_map<NodeId, std::size_t> places_;
  std::vector<Stub> stubs_;
};

}  // namespace

Scene compose_scene(const Circuit& circuit, const DrawOptions& options) {
  if (options.around && *options.around >= circuit.node_count()) {
    throw UsageError(
        fmt::format("there is no node {}: the nodes are 0 to {}", *options.around, circuit.node_count() - 1));
  }
  SceneComposer composer(circuit, options);
  // Layout time follows the edges, and a few nodes can have thousands.
  const bool fits = circuit.node_count() <= options.max_nodes && circuit.edge_count() <= 8 * options.max_nodes;
  return fits && !options.depth && !options.around ? std::move(composer).whole() : std::move(composer).part();
}

}  // namespace podium::detail
