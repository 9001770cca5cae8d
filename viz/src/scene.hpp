#pragma once

#include <podium/viz/draw.hpp>
#include <vector>

namespace podium::detail {

/// What a picture shows, before any styling.
struct Scene {
  struct Item {
    /// For a stub, the gate whose hidden children it stands for.
    NodeId node = no_node;
    bool highlighted = false;
    /// For a stub: the hidden children, and the number of nodes at or below them. Else 0.
    std::size_t hidden_literals = 0;
    std::size_t hidden_others = 0;
    std::size_t hidden_nodes = 0;

    [[nodiscard]] bool is_stub() const { return hidden_literals + hidden_others > 0; }
  };
  struct Link {
    std::size_t from;
    std::size_t to;
    bool highlighted;
  };

  std::vector<Item> items;
  std::vector<Link> links;
  bool is_partial = false;
};

[[nodiscard]] Scene compose_scene(const Circuit& circuit, const DrawOptions& options);

}  // namespace podium::detail
