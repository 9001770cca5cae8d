// The models of the absorbing value a, as a d-DNNF.
//
// The paper builds ((N0, a) ∧ N1) ∨ (N0 ∧ (N1, a)) for an AND, whose branches overlap where both sides
// absorb. Here the second branch takes only the models of N0 that do not absorb.

#include <podium/core/detail/circuit/allowed_literals.hpp>
#include <podium/core/detail/circuit/rewrite.hpp>
#include <podium/transforms/detail/absorption.hpp>

namespace podium::detail {
namespace {

/// All of a node's models, those that keep every assumption, and the others.
struct ModelSplit {
  NodeId all = no_node;
  NodeId keeping = no_node;
  NodeId breaking = no_node;
};

ModelSplit combine_splits(CircuitBuilder& builder, NodeKind kind, const ModelSplit& left, const ModelSplit& right) {
  const auto gate = [&](NodeKind gate_kind, NodeId first, NodeId second) {
    std::vector<NodeId> children{first, second};
    return add_folded(builder, gate_kind, children);
  };
  ModelSplit split{gate(kind, left.all, right.all), gate(kind, left.keeping, right.keeping)};
  if (kind == NodeKind::Or) {
    split.breaking = gate(kind, left.breaking, right.breaking);
  } else {
    const NodeId on_the_left = gate(kind, left.breaking, right.all);
    split.breaking = gate(NodeKind::Or, on_the_left, gate(kind, left.keeping, right.breaking));
  }
  return split;
}

}  // namespace

NodeId add_models_breaking(CircuitBuilder& builder, const Circuit& form, const Assumptions& assumptions) {
  const AllowedLiterals allowed(form.variable_count(), assumptions);
  const NodeId none = builder.constant(false);
  std::vector<ModelSplit> splits(form.node_count(), {none, none, none});
  for (NodeId node = 0; node < form.node_count(); ++node) {
    if (form.kind(node) == NodeKind::Literal) {
      const NodeId leaf = builder.literal(form.literal(node));
      splits[node] = allowed[form.literal(node)] ? ModelSplit{leaf, leaf, none} : ModelSplit{leaf, none, leaf};
    } else if (form.is_gate(node) && form.is_reachable(node)) {
      splits[node] = splits[form.children(node)[0]];
      for (const NodeId child : form.children(node).subspan(1)) {
        splits[node] = combine_splits(builder, form.kind(node), splits[node], splits[child]);
      }
    }
  }
  return splits[form.root()].breaking;
}

}  // namespace podium::detail
