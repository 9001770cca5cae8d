#include <algorithm>
#include <podium/core/detail/circuit/allowed_literals.hpp>
#include <podium/core/detail/circuit/normal_form.hpp>
#include <podium/core/detail/circuit/smoothing.hpp>

namespace podium::detail {
namespace {

Rewritten kept_part(const Circuit& source, const std::vector<bool>& keep) {
  CircuitBuilder builder(source.variables());
  std::vector<NodeId> image(source.node_count(), no_node);
  std::vector<NodeId> children;
  for (NodeId node = 0; node < source.node_count(); ++node) {
    if (keep[node]) {
      children.clear();
      for (const NodeId child : source.children(node)) {
        if (keep[child]) {
          children.push_back(image[child]);
        }
      }
      image[node] = copy_node(builder, source, node, children);
    }
  }
  return finish(std::move(builder), source, std::move(image));
}

Rewritten smoothed_part(const Circuit& source, const std::vector<bool>& keep) {
  if (keep.empty()) {
    return smoothed(source);
  }
  Rewritten part = kept_part(source, keep);
  Rewritten smooth = smoothed(part.circuit);
  return {std::move(smooth.circuit), compose(std::move(part.image), smooth.image)};
}

/// Adds a gate as a balanced tree of binary gates in which the literals of an AND are one cube.
NodeId add_normal_gate(CircuitBuilder& builder, NodeKind kind, std::vector<NodeId>& children) {
  if (const NodeId folded = fold_constants(builder, kind, children); folded != no_node) {
    return folded;
  }
  if (kind == NodeKind::And && children.size() > 2) {
    const auto literals = std::partition(children.begin(), children.end(),
                                         [&](NodeId child) { return builder.kind(child) != NodeKind::Literal; });
    if (children.end() - literals > 1) {
      *literals = builder.add_gate(kind, std::span(literals, children.end()));
      children.erase(literals + 1, children.end());
    }
  }
  return add_balanced(builder, kind, children);
}

}  // namespace

NormalForm normalize(const Circuit& source, const Assumptions& assumptions, const std::vector<bool>& keep) {
  const AllowedLiterals allowed(source.variable_count(), assumptions);
  Rewritten smooth = smoothed_part(source, keep);
  const Circuit& circuit = smooth.circuit;
  std::vector<NodeId> source_of(circuit.node_count(), no_node);
  for (NodeId node = 0; node < source.node_count(); ++node) {
    if (smooth.image[node] != no_node) {
      source_of[smooth.image[node]] = node;
    }
  }

  CircuitBuilder builder(source.variables());
  builder.reserve(2 * std::size_t{circuit.node_count()}, circuit.edge_count() + circuit.node_count());
  std::vector<NodeId> origin;
  const auto image = map_nodes(circuit, [&](NodeId node, std::vector<NodeId>& children) {
    NodeId result = no_node;
    if (circuit.is_gate(node)) {
      result = add_normal_gate(builder, circuit.kind(node), children);
    } else if (circuit.kind(node) == NodeKind::Literal && allowed[circuit.literal(node)]) {
      result = builder.add_literal(circuit.literal(node));
    } else {
      result = builder.constant(circuit.kind(node) == NodeKind::True);
    }
    origin.resize(builder.node_count(), source_of[node]);
    return result;
  });
  return {std::move(builder).build(image[circuit.root()]), compose(std::move(smooth.image), image), std::move(origin)};
}

}  // namespace podium::detail
