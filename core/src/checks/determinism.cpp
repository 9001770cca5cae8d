#include <algorithm>
#include <podium/core/check.hpp>
#include <podium/core/detail/circuit/nodes.hpp>
#include <podium/core/detail/sat/sat.hpp>
#include <podium/core/determinism.hpp>
#include <podium/core/stop.hpp>
#include <stdexcept>

namespace podium {
namespace {

/// Encodes "some suspect OR has two true children".
///
/// Only one direction of each gate is needed: a node's variable implies that the node is true.
class OverlapEncoder {
 public:
  OverlapEncoder(const Circuit& circuit, const std::vector<NodeId>& suspects)
      : circuit_(circuit), cnf_(circuit.variable_count()), truth_(circuit.node_count()) {
    std::vector<bool> needed(circuit.node_count());
    for (const NodeId gate : suspects) {
      needed[gate] = true;
    }
    detail::mark_descendants(circuit, needed);
    for (NodeId node = 0; node < circuit.node_count(); ++node) {
      if (needed[node]) {
        truth_[node] = encode_node(node);
      }
    }
    std::vector<Literal> overlaps;
    for (const NodeId gate : suspects) {
      encode_overlaps(circuit.children(gate), overlaps);
    }
    cnf_.add(overlaps);
  }

  [[nodiscard]] const detail::Cnf& cnf() const { return cnf_; }

 private:
  Literal fresh() { return {cnf_.add_variable(), true}; }

  Literal encode_node(NodeId node) {
    checkpoint(node);
    const NodeKind kind = circuit_.kind(node);
    if (kind == NodeKind::Literal) {
      return circuit_.literal(node);
    }
    const Literal truth = fresh();
    std::vector<Literal> some_child{~truth};
    for (const NodeId child : circuit_.children(node)) {
      if (kind == NodeKind::And) {
        cnf_.add({~truth, truth_[child]});
      }
      some_child.push_back(truth_[child]);
    }
    if (detail::is_disjunction(kind)) {
      cnf_.add(some_child);
    }
    return truth;
  }

  /// Adds, for each child but the first, a literal that implies "this child and an earlier one".
  void encode_overlaps(std::span<const NodeId> children, std::vector<Literal>& overlaps) {
    Literal earlier = truth_[children[0]];
    for (const NodeId child : children.subspan(1)) {
      overlaps.push_back(fresh());
      cnf_.add({~overlaps.back(), earlier});
      cnf_.add({~overlaps.back(), truth_[child]});
      const Literal so_far = fresh();
      cnf_.add({~so_far, earlier, truth_[child]});
      earlier = so_far;
    }
  }

  const Circuit& circuit_;
  detail::Cnf cnf_;
  std::vector<Literal> truth_;
};

}  // namespace

Determinism settle_determinism(const Circuit& circuit, std::optional<int> max_conflicts) {
  const std::vector<NodeId> suspects = unproved_disjunctions(circuit);
  if (suspects.empty()) {
    return {Verdict::Holds};
  }
  detail::SatSolver solver(OverlapEncoder(circuit, suspects).cnf());
  const detail::Satisfiability overlap = solver.solve({}, max_conflicts);
  if (overlap != detail::Satisfiability::Satisfiable) {
    return {overlap == detail::Satisfiability::Unsatisfiable ? Verdict::Holds : Verdict::Unknown};
  }
  const Model witness = solver.model(circuit.variable_count());
  const std::vector<bool> values = evaluate(circuit, witness);
  for (const NodeId gate : suspects) {
    if (std::ranges::count_if(circuit.children(gate), [&](NodeId child) { return values[child]; }) > 1) {
      return {Verdict::Violated, gate, witness};
    }
  }
  throw std::logic_error("the SAT solver's witness satisfies no two branches");
}

}  // namespace podium
