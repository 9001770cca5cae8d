#include "components.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

namespace podium::detail {

ComponentStack::ComponentStack(const Cnf& cnf, Folding folding)
    : folding_(std::move(folding)),
      first_fold_(static_cast<std::uint32_t>(cnf.size())),
      containing_(literal_count(cnf.variable_count())),
      effects_(cnf.size() + folding_.folds.size()),
      marks_(std::size_t{cnf.variable_count()} + 1) {
  // Constraints come first and definitions from the outputs down, so that a scan meets every reader of a gate
  // before the gate's own clauses.
  std::vector<std::size_t> order(cnf.size());
  std::iota(order.begin(), order.end(), std::size_t{0});
  std::ranges::stable_sort(order, std::greater(), [&](std::size_t clause) { return cnf.defined_by(clause) - 1; });
  std::vector<std::uint32_t> numbers(cnf.size());
  for (const std::size_t clause : order) {
    numbers[clause] = static_cast<std::uint32_t>(clauses_.size());
    add_clause(cnf[clause], cnf.defined_by(clause));
  }
  for (Fold& fold : folding_.folds) {
    std::vector<Literal> border;
    for (const Variable variable : fold.border) {
      border.emplace_back(variable, true);
    }
    add_clause(border, 0);
    std::ranges::for_each(fold.clauses, [&](std::uint32_t& clause) { clause = 2 * numbers[clause]; });
    std::ranges::for_each(fold.folds, [&](std::uint32_t inner) { fold.clauses.push_back(2 * (first_fold_ + inner)); });
    std::ranges::sort(fold.clauses);
  }
  const Fold& whole = folding_.folds[0];
  items_ = whole.variables;
  items_.insert(items_.end(), whole.clauses.begin(), whole.clauses.end());
  components_.push_back(
      {0, static_cast<std::uint32_t>(whole.variables.size()), static_cast<std::uint32_t>(whole.clauses.size())});
}

void ComponentStack::add_clause(std::span<const Literal> literals, Variable defined) {
  for (const Literal literal : literals) {
    containing_[literal.index()].push_back(static_cast<std::uint32_t>(clauses_.size()));
  }
  clauses_.push_back(
      {static_cast<std::uint32_t>(literals_.size()), static_cast<std::uint32_t>(literals.size()), defined});
  literals_.insert(literals_.end(), literals.begin(), literals.end());
}

std::size_t ComponentStack::extent(std::size_t component) const {
  const auto items = items_of(components_[component]);
  std::size_t extent = components_[component].variables;
  for (auto item = items.rbegin(); item != items.rend() && is_fold(*item); ++item) {
    extent += fold_of(*item).extent;
  }
  return extent;
}

std::span<const Literal> ComponentStack::only_clause(std::size_t component) const {
  const auto items = items_of(components_[component]);
  return items.size() == 1 && !is_fold(items[0]) ? literals_of(clauses_[items[0] / 2]) : std::span<const Literal>();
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

/// Adds each variable to the open ones or, with its effects, to the implied literals.
void ComponentStack::sort_out(std::span<const Variable> variables, const Propagator& state, Leftovers& leftovers) {
  const std::size_t known = leftovers.implied.size();
  for (const Variable variable : variables) {
    if (const Literal positive(variable, true); state.is_assigned(positive)) {
      leftovers.implied.emplace_back(variable, state.is_true(positive));
    } else {
      marks_[variable] = {variable, 0, 0};
      open_.push_back(variable);
    }
  }
  note_effects(std::span(leftovers.implied).subspan(known), 3);
  ticks_ += variables.size();
}

/// The items with each fold whose border has been touched replaced by its content.
///
/// A learned clause may have assigned a hidden variable long before. That is harmless: the component that
/// hid it implied the literal, which turns up here as if it were new.
std::span<const std::uint32_t> ComponentStack::unfold(std::span<const std::uint32_t> items, const Propagator& state,
                                                      Leftovers& leftovers) {
  const auto is_touched = [&](std::uint32_t item) { return is_fold(item) && effects_[item / 2] != 0; };
  waiting_.clear();
  for (auto item = items.rbegin(); item != items.rend() && is_fold(*item); ++item) {
    if (is_touched(*item)) {
      waiting_.push_back(*item);
    }
  }
  if (waiting_.empty()) {
    return items;
  }
  const auto known_variables = static_cast<std::ptrdiff_t>(open_.size());
  unfolded_.assign(items.begin(), items.end());
  while (!waiting_.empty()) {
    const Fold& fold = fold_of(waiting_.back());
    // An opened fold goes as a satisfied clause does.
    effects_[waiting_.back() / 2] = 2;
    waiting_.pop_back();
    sort_out(fold.variables, state, leftovers);
    unfolded_.insert(unfolded_.end(), fold.clauses.begin(), fold.clauses.end());
    std::ranges::copy_if(fold.clauses, std::back_inserter(waiting_), is_touched);
  }
  const auto restore_order = [](std::vector<std::uint32_t>& numbers, std::ptrdiff_t sorted) {
    std::sort(numbers.begin() + sorted, numbers.end());
    std::inplace_merge(numbers.begin(), numbers.begin() + sorted, numbers.end());
  };
  restore_order(open_, known_variables);
  restore_order(unfolded_, std::ssize(items));
  return unfolded_;
}

/// Fills `remaining_` without looking at a literal or taking a branch, since few clauses have changed.
void ComponentStack::keep_unsatisfied(std::span<const std::uint32_t> items) {
  ticks_ += items.size();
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
  ticks_ += 30;
  sort_out(variables(parent), state, leftovers);
  keep_unsatisfied(unfold(items_of(components_[parent]), state, leftovers));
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
/// component whenever its variables do, so it need not be listed. The same goes for a fold and its
/// border, given the folding. Numbers are stored as gaps, 7 bits a byte.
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
  for (const std::uint32_t item : items_of(part)) {
    if (item % 2 == 1) {
      write(item / 2 + 1);
    }
  }
  if (is_fold(items_of(part).back())) {
    write(first_fold_ + 1 + folding_.id);
  }
  key.resize(static_cast<std::size_t>(out - key.data()));
}

}  // namespace podium::detail
