// From circuits that spell out clauses back to what they mean. `decode` undoes the Tseitin encoding: it finds the
// definition `g = x ∧ y ∧ ...` of each gate variable and puts it in the variable's place.

#include <algorithm>
#include <podium/core/builder.hpp>
#include <podium/core/detail/circuit/nodes.hpp>
#include <podium/core/detail/sat/cnf.hpp>

namespace podium::detail {
namespace {

/// The inputs of `gate` if the clauses from `next` on define it, and then moves `next` past them.
std::optional<std::vector<Literal>> read_definition(const Cnf& cnf, Literal gate, std::size_t& next) {
  std::vector<Literal> inputs;
  std::vector<Literal> closing{gate};
  for (;
       next < cnf.size() && cnf[next].size() == 2 && cnf[next][0] == ~gate && cnf[next][1].variable() < gate.variable();
       ++next) {
    inputs.push_back(cnf[next][1]);
    closing.push_back(~cnf[next][1]);
  }
  return next < cnf.size() && std::ranges::equal(cnf[next++], closing) ? std::optional(inputs) : std::nullopt;
}

}  // namespace

std::optional<Cnf> as_clauses(const Circuit& circuit) {
  if (circuit.kind(circuit.root()) != NodeKind::And) {
    return std::nullopt;
  }
  Cnf cnf(circuit.variable_count());
  std::vector<Literal> clause;
  for (const NodeId& node : circuit.children(circuit.root())) {
    const bool disjunction = is_disjunction(circuit.kind(node));
    clause.clear();
    for (const NodeId leaf : disjunction ? circuit.children(node) : std::span(&node, 1)) {
      if (circuit.kind(leaf) != NodeKind::Literal) {
        return std::nullopt;
      }
      clause.push_back(circuit.literal(leaf));
    }
    cnf.add(clause);
  }
  return cnf;
}

std::optional<Circuit> decode(const Cnf& cnf, const Variables& inputs) {
  CircuitBuilder builder(inputs);
  std::vector<NodeId> nodes(literal_count(cnf.variable_count()));
  const auto add_gate = [&](NodeKind kind, std::span<const Literal> literals, bool negated) {
    std::vector<NodeId> children;
    for (const Literal literal : literals) {
      children.push_back(nodes[(negated ? ~literal : literal).index()]);
    }
    return builder.add_gate(kind, children);
  };
  std::size_t next = 0;
  for (Variable variable = 1; variable <= cnf.variable_count(); ++variable) {
    const Literal literal(variable, true);
    if (variable <= inputs.count()) {
      nodes[literal.index()] = builder.literal(literal);
      nodes[(~literal).index()] = builder.literal(~literal);
    } else if (const auto parts = read_definition(cnf, literal, next)) {
      nodes[literal.index()] = add_gate(NodeKind::And, *parts, false);
      nodes[(~literal).index()] = add_gate(NodeKind::Or, *parts, true);
    } else {
      return std::nullopt;
    }
  }
  std::vector<NodeId> constraints;
  for (; next < cnf.size(); ++next) {
    constraints.push_back(add_gate(NodeKind::Or, cnf[next], false));
  }
  const NodeId root = builder.add_gate(NodeKind::And, constraints);
  return std::move(builder).build(root);
}

}  // namespace podium::detail
