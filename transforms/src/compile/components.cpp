#include "components.hpp"

#include <algorithm>
#include <numeric>

namespace podium::detail {

ComponentStack::ComponentStack(const Cnf& cnf)
    : containing_(literal_count(cnf.variable_count())),
      effects_(cnf.size()),
      marks_(std::size_t{cnf.variable_count()} + 1) {
  // Constraints come first and definitions from the outputs down, so that a scan meets every reader of a gate
  // before the gate's own clauses.
  std::vector<std::size_t> order(cnf.size());
  std::iota(order.begin(), order.end(), std::size_t{0});
  std::ranges::stable_sort(order, std::greater(), [&](std::size_t clause) { return cnf.defined_by(clause) - 1; });
  for (Variable variable = 1; variable <= cnf.variable_count(); ++variable) {
    items_.push_back(variable);
  }
  for (const std::size_t clause : order) {
    const auto number = static_cast<std::uint32_t>(clauses_.size());
    items_.push_back(2 * number);
    for (const Literal literal : cnf[clause]) {
      containing_[literal.index()].push_back(number);
    }
    clauses_.push_back({static_cast<std::uint32_t>(literals_.size()), static_cast<std::uint32_t>(cnf[clause].size()),
                        cnf.defined_by(clause)});
    literals_.insert(literals_.end(), cnf[clause].begin(), cnf[clause].end());
  }
  components_.push_back({0, cnf.variable_count(), static_cast<std::uint32_t>(clauses_.size())});
}

std::span<const Literal> ComponentStack::only_clause(std::size_t component) const {
  const Component& part = components_[component];
  return part.clauses == 1 ? literals_of(clauses_[items_[part.start + part.variables] / 2])
                           : std::span<const Literal>();
}

void ComponentStack::truncate(std::size_t size) {
  if (size < components_.size()) {
    items_.resize(components_[size].start);
    components_.resize(size);
  }
}

Variable ComponentStack::find(Variable variable) {
  while (marks_[variable].link != variable) {
    variable = marks_[variable].link = marks_[marks_[variable].link].link;
  }
  return variable;
}

/// Sets the effects of the newly implied literals, or with a mask of 0 clears them again.
void ComponentStack::note_effects(std::span<const Literal> implied, std::uint8_t mask) {
  for (const Literal literal : implied) {
    for (const std::uint32_t clause : containing_[literal.index()]) {
      effects_[clause] = (effects_[clause] | 2U) & mask;
    }
    for (const std::uint32_t clause : containing_[(~literal).index()]) {
      effects_[clause] = (effects_[clause] | 1U) & mask;
    }
  }
}

/// Fills `remaining_` without looking at a literal or taking a branch, since few clauses have changed.
void ComponentStack::keep_unsatisfied(std::span<const std::uint32_t> items) {
  remaining_.resize(items.size());
  std::size_t kept = 0;
  for (const std::uint32_t item : items) {
    const std::uint32_t effect = effects_[item / 2];
    remaining_[kept].item = item | (effect & 1U);
    kept += 1 - effect / 2;
  }
  remaining_.resize(kept);
}

/// Joins the open variables of each remaining clause, and drops the definitions that nothing reads.
void ComponentStack::connect(std::span<const std::int8_t> values) {
  const auto is_open = [&](Literal literal) { return values[literal.index()] == 0; };
  std::size_t kept = 0;
  for (const Remaining& candidate : remaining_) {
    const Clause& clause = clauses_[candidate.item / 2];
    if (clause.defined != 0 && is_open({clause.defined, true}) && marks_[clause.defined].occurrences == 0) {
      continue;
    }
    Variable root = ~Variable{0};
    for (const Literal literal : literals_of(clause)) {
      if (is_open(literal)) {
        ++marks_[literal.variable()].occurrences;
        const Variable other = find(literal.variable());
        const Variable larger = root == ~Variable{0} ? other : std::max(root, other);
        marks_[larger].link = root = std::min(root, other);
      }
    }
    remaining_[kept++] = {candidate.item, root};
  }
  remaining_.resize(kept);
}

void ComponentStack::split(std::size_t parent, const Propagator& state, Leftovers& leftovers) {
  leftovers.implied.clear();
  leftovers.unconstrained.clear();
  open_.clear();
  for (const Variable variable : variables(parent)) {
    if (const Literal positive(variable, true); state.is_assigned(positive)) {
      leftovers.implied.emplace_back(variable, state.is_true(positive));
    } else {
      marks_[variable] = {variable, 0, 0};
      open_.push_back(variable);
    }
  }
  const Component whole = components_[parent];
  ticks_ += 30 + whole.variables + whole.clauses;
  note_effects(leftovers.implied, 3);
  keep_unsatisfied(std::span(items_).subspan(whole.start + whole.variables, whole.clauses));
  note_effects(leftovers.implied, 0);
  connect(state.values());

  const std::size_t first = components_.size();
  for (const Variable variable : open_) {
    Mark& mark = marks_[variable];
    if (mark.occurrences == 0) {
      leftovers.unconstrained.push_back(variable);
      continue;
    }
    if (mark.link == variable) {
      mark.component = static_cast<std::uint32_t>(components_.size() - first);
      components_.emplace_back();
    }
    mark.component = marks_[mark.link].component;
    ++components_[first + mark.component].variables;
  }
  push_components(first);
}

/// Deals the variables and clauses out to the components from `first` on, which keeps them in order.
void ComponentStack::push_components(std::size_t first) {
  const auto added = std::span(components_).subspan(first);
  for (const Remaining& clause : remaining_) {
    ++added[marks_[clause.member].component].clauses;
  }
  cursors_.clear();
  std::size_t end = items_.size();
  for (Component& component : added) {
    cursors_.push_back(component.start = end);
    end += component.variables + component.clauses;
  }
  items_.resize(end);
  for (const Variable variable : open_) {
    if (marks_[variable].occurrences > 0) {
      items_[cursors_[marks_[variable].component]++] = variable;
    }
  }
  for (const Remaining& clause : remaining_) {
    items_[cursors_[marks_[clause.member].component]++] = clause.item;
  }
}

/// The key is the variables and the shortened clauses. A clause that has all its literals belongs to the
/// component whenever its variables do, so it need not be listed. Numbers are stored as gaps, 7 bits a byte.
void ComponentStack::write_key(std::size_t component, std::vector<std::uint8_t>& key) const {
  const Component& part = components_[component];
  key.resize(5 * (std::size_t{part.variables} + part.clauses) + 1);
  std::uint8_t* out = key.data();
  std::uint32_t previous = 0;
  const auto write = [&](std::uint32_t number) {
    std::uint32_t gap = number - previous;
    for (; gap >= 0x80; gap >>= 7U) {
      *out++ = static_cast<std::uint8_t>(gap | 0x80U);
    }
    *out++ = static_cast<std::uint8_t>(gap);
    previous = number;
  };
  std::ranges::for_each(variables(component), write);
  *out++ = 0;
  previous = 0;
  for (const std::uint32_t item : std::span(items_).subspan(part.start + part.variables, part.clauses)) {
    if (item % 2 == 1) {
      write(item / 2 + 1);
    }
  }
  key.resize(static_cast<std::size_t>(out - key.data()));
}

}  // namespace podium::detail
