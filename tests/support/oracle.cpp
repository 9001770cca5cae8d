#include "oracle.hpp"

#include <algorithm>
#include <sstream>

namespace podium::test {
namespace {

/// Stands for the neutral elements of min and max.
constexpr int infinity = 1'000'000'000;

Assignment bit_of(Variable variable) { return Assignment{1} << (variable - 1); }

bool holds(Literal literal, Assignment assignment) {
  return ((assignment & bit_of(literal.variable())) != 0) == literal.positive();
}

/// For each node, how many of its children are true, or for a leaf whether it is; and then its truth value.
struct Evaluation {
  std::vector<std::size_t> true_children;
  std::vector<char> values;
};

Evaluation evaluate_all(const Circuit& circuit, Assignment assignment) {
  Evaluation result{std::vector<std::size_t>(circuit.node_count()), std::vector<char>(circuit.node_count())};
  for (NodeId node = 0; node < circuit.node_count(); ++node) {
    std::size_t& count = result.true_children[node];
    for (const NodeId child : circuit.children(node)) {
      count += result.values[child] != 0 ? 1U : 0U;
    }
    const NodeKind kind = circuit.kind(node);
    const bool value = kind == NodeKind::Literal ? holds(circuit.literal(node), assignment)
                       : kind == NodeKind::And   ? count == circuit.children(node).size()
                                                 : kind == NodeKind::True || count > 0;
    result.values[node] = value ? 1 : 0;
  }
  return result;
}

std::vector<Assignment> variable_masks(const Circuit& circuit) {
  std::vector<Assignment> masks(circuit.node_count());
  for (NodeId node = 0; node < circuit.node_count(); ++node) {
    masks[node] = circuit.kind(node) == NodeKind::Literal ? bit_of(circuit.literal(node).variable()) : 0;
    for (const NodeId child : circuit.children(node)) {
      masks[node] |= masks[child];
    }
  }
  return masks;
}

std::vector<NodeId> gates_in_use(const Circuit& circuit, NodeKind kind) {
  std::vector<bool> used(circuit.node_count());
  used[circuit.root()] = true;
  std::vector<NodeId> gates;
  for (NodeId node = circuit.node_count(); node-- > 0;) {
    for (const NodeId child : circuit.children(node)) {
      used[child] = used[child] || used[node];
    }
    if (used[node] && circuit.kind(node) == kind) {
      gates.push_back(node);
    }
  }
  return gates;
}

Assignment assignment_count(const Circuit& circuit) { return Assignment{1} << circuit.variable_count(); }

mpq_class scaled(const mpz_class& digits, long exponent) {
  mpz_class power;
  mpz_ui_pow_ui(power.get_mpz_t(), 10, static_cast<unsigned long>(std::abs(exponent)));
  return exponent < 0 ? mpq_class(mpq_class(digits) / power) : mpq_class(digits * power);
}

}  // namespace

Assignment assignment_of(const Model& model) {
  Assignment assignment = 0;
  for (Variable variable = 1; variable <= model.variable_count(); ++variable) {
    assignment |= model[variable] ? bit_of(variable) : 0;
  }
  return assignment;
}

std::vector<Assignment> truth_table(const Circuit& circuit, const Assumptions& assumptions) {
  std::vector<Assignment> models;
  for (Assignment assignment = 0; assignment < assignment_count(circuit); ++assignment) {
    if (std::ranges::all_of(assumptions, [&](Literal literal) { return holds(literal, assignment); }) &&
        evaluate_all(circuit, assignment).values[circuit.root()] != 0) {
      models.push_back(assignment);
    }
  }
  return models;
}

Assignment variables_below(const Circuit& circuit, NodeId node) { return variable_masks(circuit)[node]; }

std::vector<Assignment> local_truth_table(const Circuit& circuit, NodeId node) {
  const Assignment scope = variables_below(circuit, node);
  std::vector<Assignment> models;
  for (Assignment assignment = 0; assignment <= scope; ++assignment) {
    if ((assignment & ~scope) == 0 && evaluate_all(circuit, assignment).values[node] != 0) {
      models.push_back(assignment);
    }
  }
  return models;
}

bool truly_decomposable(const Circuit& circuit) {
  const std::vector<Assignment> masks = variable_masks(circuit);
  for (const NodeId gate : gates_in_use(circuit, NodeKind::And)) {
    Assignment seen = 0;
    for (const NodeId child : circuit.children(gate)) {
      if ((seen & masks[child]) != 0) {
        return false;
      }
      seen |= masks[child];
    }
  }
  return true;
}

bool truly_deterministic(const Circuit& circuit) {
  const std::vector<NodeId> gates = gates_in_use(circuit, NodeKind::Or);
  for (Assignment assignment = 0; assignment < assignment_count(circuit); ++assignment) {
    const Evaluation evaluation = evaluate_all(circuit, assignment);
    if (std::ranges::any_of(gates, [&](NodeId gate) { return evaluation.true_children[gate] > 1; })) {
      return false;
    }
  }
  return true;
}

bool truly_smooth(const Circuit& circuit) {
  const std::vector<Assignment> masks = variable_masks(circuit);
  const auto is_even = [&](NodeId gate) {
    return std::ranges::all_of(circuit.children(gate), [&](NodeId child) { return masks[child] == masks[gate]; });
  };
  return circuit.kind(circuit.root()) == NodeKind::False ||
         (masks[circuit.root()] == assignment_count(circuit) - 1 &&
          std::ranges::all_of(gates_in_use(circuit, NodeKind::Or), is_even));
}

mpz_class plain_count(const Clauses& clauses, Variable unassigned) {  // NOLINT(misc-no-recursion)
  if (clauses.empty()) {
    return mpz_class(1) << unassigned;
  }
  const auto& shortest = *std::ranges::min_element(clauses, {}, [](const auto& clause) { return clause.size(); });
  mpz_class count;
  for (const Literal literal : shortest.empty() ? std::vector<Literal>() : std::vector{shortest[0], ~shortest[0]}) {
    Clauses rest;
    for (const auto& clause : clauses) {
      if (std::ranges::find(clause, literal) == clause.end()) {
        std::erase(rest.emplace_back(clause), ~literal);
      }
    }
    count += plain_count(rest, unassigned - 1);
  }
  return count;
}

Preference::Value Preference::value_of(Assignment assignment, Assignment scope) const {
  const SemigroupKind kind = options.semigroup;
  Value value;
  for (const Weights& column : columns) {
    mpq_class total = kind == SemigroupKind::Product ? 1
                      : kind == SemigroupKind::Min   ? infinity
                      : kind == SemigroupKind::Max   ? -infinity
                                                     : 0;
    for (const Weight& weight : column.entries) {
      if (!holds(weight.literal, assignment) || (scope & bit_of(weight.literal.variable())) == 0) {
        continue;
      }
      const mpq_class number = scaled(weight.value.mantissa(), weight.value.exponent());
      if (kind == SemigroupKind::Min || kind == SemigroupKind::Max) {
        total = kind == SemigroupKind::Min ? std::min(total, number) : std::max(total, number);
      } else {
        total = kind == SemigroupKind::Product ? mpq_class(total * number) : mpq_class(total + number);
      }
    }
    value.push_back(total);
  }
  return value;
}

std::vector<Preference::Value> Preference::ranked(const std::vector<Assignment>& models, Assignment scope) const {
  std::vector<Value> values(models.size());
  std::ranges::transform(models, values.begin(), [&](Assignment model) { return value_of(model, scope); });
  std::sort(values.begin(), values.end(), [&](const Value& left, const Value& right) {
    const Value& low = options.minimize ? left : right;
    const Value& high = options.minimize ? right : left;
    return std::lexicographical_compare(low.begin(), low.end(), high.begin(), high.end());
  });
  return values;
}

std::vector<Preference::Value> Preference::top_values(const std::vector<Assignment>& models, std::size_t k,
                                                      Assignment scope) const {
  std::vector<Value> values = ranked(models, scope);
  values.erase(std::unique(values.begin(), values.end()), values.end());
  values.resize(std::min(k, values.size()));
  return values;
}

std::vector<Assignment> Preference::with_top_value(const std::vector<Assignment>& models, std::size_t k) const {
  const std::vector<Value> best = top_values(models, k);
  std::vector<Assignment> kept = models;
  std::erase_if(kept,
                [&](Assignment model) { return std::find(best.begin(), best.end(), value_of(model)) == best.end(); });
  return kept;
}

Preference::Value value_in(const std::string& text) {
  Preference::Value value;
  std::istringstream parts(text);
  for (std::string part; std::getline(parts, part, ',');) {
    if (part.ends_with("inf")) {
      value.emplace_back(part == "inf" ? infinity : -infinity);
      continue;
    }
    const std::size_t marker = part.find('e');
    long exponent = marker == std::string::npos ? 0 : std::stol(part.substr(marker + 1));
    std::string digits = part.substr(0, marker);
    if (const std::size_t point = digits.find('.'); point != std::string::npos) {
      exponent -= static_cast<long>(digits.erase(point, 1).size() - point);
    }
    value.push_back(scaled(mpz_class(digits, 10), exponent));
  }
  return value;
}

}  // namespace podium::test
