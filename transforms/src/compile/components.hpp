#pragma once

#include <cstdint>
#include <podium/core/detail/sat/cnf.hpp>
#include <span>
#include <vector>

#include "folding.hpp"
#include "propagator.hpp"

namespace podium::detail {

/// The variables that a split puts into no component.
struct Leftovers {
  std::vector<Literal> implied;
  std::vector<Variable> unconstrained;
};

/// The connected parts of what remains of a formula, kept on a stack that follows the search.
///
/// Only the formula's own clauses connect variables, never learned ones. The definition of a gate that no
/// remaining clause reads is dropped with its variable: it constrains nothing. A fold stands in for what it
/// hides until a variable of its border is assigned.
class ComponentStack {
 public:
  /// Starts with the whole formula as component 0.
  ComponentStack(const Cnf& cnf, Folding folding);

  [[nodiscard]] std::size_t size() const { return components_.size(); }
  /// Those that no fold hides, in ascending order.
  [[nodiscard]] std::span<const Variable> variables(std::size_t component) const {
    return std::span(items_).subspan(components_[component].start, components_[component].variables);
  }

  /// The number of variables, hidden ones included.
  [[nodiscard]] std::size_t extent(std::size_t component) const;
  /// The clause of a component that has just one, false literals included. Else empty.
  [[nodiscard]] std::span<const Literal> only_clause(std::size_t component) const;

  /// Pushes the components into which `parent` falls under the current assignment.
  void split(std::size_t parent, const Propagator& state, Leftovers& leftovers);
  /// Pops components until `size` remain.
  void truncate(std::size_t size);

  /// Overwrites `key` with bytes that determine the component's clauses.
  void write_key(std::size_t component, std::vector<std::uint8_t>& key) const;

  /// A measure of the work done that does not depend on the machine.
  [[nodiscard]] std::uint64_t ticks() const { return ticks_; }

  /// The number of clauses with `variable` in the smallest component that has been pushed with it.
  [[nodiscard]] std::uint32_t occurrences(Variable variable) const { return marks_[variable].occurrences; }

 private:
  /// On the stack, a component is its variables and then its clauses, each clause's number doubled, plus 1 if
  /// it has lost a literal. Folds are numbered as further clauses.
  struct Component {
    std::size_t start = 0;
    std::uint32_t variables = 0;
    std::uint32_t clauses = 0;
  };
  struct Clause {
    std::uint32_t start;
    std::uint32_t size;
    Variable defined;
  };
  struct Mark {
    /// The parent in a union-find forest, in which a parent is smaller than its child.
    Variable link = 0;
    std::uint32_t occurrences = 0;
    std::uint32_t component = 0;
  };
  struct Remaining {
    std::uint32_t item;
    Variable member;
  };

  [[nodiscard]] std::span<const Literal> literals_of(const Clause& clause) const {
    return std::span(literals_).subspan(clause.start, clause.size);
  }
  [[nodiscard]] std::span<const std::uint32_t> items_of(const Component& component) const {
    return std::span(items_).subspan(component.start + component.variables, component.clauses);
  }
  [[nodiscard]] bool is_fold(std::uint32_t item) const { return item / 2 >= first_fold_; }
  [[nodiscard]] const Fold& fold_of(std::uint32_t item) const { return folding_.folds[item / 2 - first_fold_]; }

  void add_clause(std::span<const Literal> literals, Variable defined);
  void sort_out(std::span<const Variable> variables, const Propagator& state, Leftovers& leftovers);
  std::span<const std::uint32_t> unfold(std::span<const std::uint32_t> items, const Propagator& state,
                                        Leftovers& leftovers);
  Variable find(Variable variable);
  void note_effects(std::span<const Literal> implied, std::uint8_t mask);
  void keep_unsatisfied(std::span<const std::uint32_t> items);
  void connect(std::span<const std::int8_t> values);
  void push_components(std::size_t first);

  /// With the clauses and inner folds of each fold as sorted items in `clauses`.
  Folding folding_;
  std::uint32_t first_fold_;
  std::vector<Literal> literals_;
  std::vector<Clause> clauses_;
  /// The clauses that contain each literal.
  std::vector<std::vector<std::uint32_t>> containing_;
  std::vector<std::uint32_t> items_;
  std::vector<Component> components_;
  std::uint64_t ticks_ = 0;

  // Scratch space for one split.
  /// For each clause, 2 if the newly implied literals satisfy it, plus 1 if they shorten it.
  std::vector<std::uint8_t> effects_;
  std::vector<Mark> marks_;
  std::vector<Variable> open_;
  std::vector<std::uint32_t> unfolded_;
  std::vector<std::uint32_t> waiting_;
  std::vector<Remaining> remaining_;
  std::vector<std::size_t> cursors_;
};

}  // namespace podium::detail
