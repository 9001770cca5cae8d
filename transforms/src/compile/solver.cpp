#include "solver.hpp"

#include <algorithm>
#include <bit>
#include <utility>

namespace podium::detail {

Solver::Solver(const Cnf& cnf, Model model)
    : state_(cnf.variable_count()),
      learner_(cnf.variable_count()),
      activity_(cnf.variable_count()),
      model_(std::move(model)),
      occurrences_(literal_count(cnf.variable_count())),
      in_focus_(cnf.variable_count()),
      phases_(cnf.variable_count()) {
  for (std::size_t place = 0; place < cnf.size(); ++place) {
    if (const auto clause = cnf[place]; clause.size() > 1) {
      const Propagator::ClauseRef added = state_.add_clause(clause);
      for (const Literal literal : clause) {
        occurrences_[literal.index()].push_back(added);
      }
    } else if (!state_.is_assigned(clause[0])) {
      state_.assign(clause[0]);
    }
  }
  static_cast<void>(state_.propagate());
}

bool Solver::decide(Literal literal) {
  state_.open_level();
  if (state_.is_assigned(literal)) {
    return state_.is_true(literal);
  }
  state_.assign(literal);
  return state_.propagate() == Propagator::no_clause;
}

void Solver::backtrack(std::uint32_t level) {
  state_.backtrack(level);
  agreed_ = std::min(agreed_, state_.trail().size());
}

void Solver::add_implied(std::span<const Literal> clause) {
  if (clause.size() > 1) {
    learner_.store_permanently(state_, clause);
  } else if (!state_.is_assigned(clause[0])) {
    state_.assign(clause[0]);
    static_cast<void>(state_.propagate());
  }
}

Satisfiability Solver::repair(std::uint64_t max_conflicts) {
  const std::uint32_t base = state_.level();
  checked_ = agreed_;
  checked_occurrences_ = 0;
  const Satisfiability result = search(base, max_conflicts);
  if (result == Satisfiability::Satisfiable) {
    changes_.clear();
    for (const Literal literal : state_.trail().subspan(agreed_)) {
      if (!model_.satisfies(literal)) {
        model_.set(literal);
        changes_.push_back(literal);
      }
    }
    agreed_ = state_.trail().size();
  }
  for (const Variable variable : focus_) {
    in_focus_.set({variable, false});
  }
  focus_.clear();
  activity_.clear_queue();
  backtrack(base);
  return result;
}

Satisfiability Solver::search(std::uint32_t base, std::uint64_t max_conflicts) {
  constexpr std::uint64_t restart_unit = 64;
  for (std::uint64_t conflicts = 0, restarts = 1, next_restart = restart_unit;;) {
    if (const auto conflict = state_.propagate(); conflict != Propagator::no_clause) {
      if (state_.level() == base) {
        return Satisfiability::Unsatisfiable;
      }
      learn(conflict, base);
      ++conflicts;
    } else if (conflicts >= max_conflicts && state_.level() == base) {
      return Satisfiability::Unknown;
    } else if (conflicts >= std::min(next_restart, max_conflicts)) {
      // The ruler sequence 1, 2, 1, 4, 1, 2, 1, 8, ...: mostly short runs, and now and then a long one.
      next_restart = conflicts + (restart_unit << std::countr_zero(++restarts));
      backjump(base);
    } else if (const auto decision = next_decision()) {
      learner_.forget_if_due(state_);
      state_.open_level();
      state_.assign(*decision);
    } else {
      return Satisfiability::Satisfiable;
    }
  }
}

/// The caller's levels must stay, so a clause that asserts its literal below `base` asserts it at `base`.
void Solver::learn(Propagator::ClauseRef conflict, std::uint32_t base) {
  const auto clause = learner_.analyse(state_, conflict);
  for (const Variable variable : learner_.involved()) {
    activity_.bump(variable);
    if (!in_focus_[variable]) {
      in_focus_.set({variable, true});
      focus_.push_back(variable);
    }
  }
  activity_.decay();
  backjump(clause.size() == 1 ? base : std::max(base, state_.level_of(clause[1])));
  state_.assign(clause[0], clause.size() == 1 ? Propagator::no_clause : learner_.store(state_));
}

void Solver::backjump(std::uint32_t level) {
  if (level == state_.level()) {
    return;
  }
  for (const Literal literal : state_.trail().subspan(state_.level_start(level + 1))) {
    if (in_focus_[literal.variable()]) {
      phases_.set(literal);
      activity_.enqueue(literal.variable());
    }
  }
  state_.backtrack(level);
  checked_ = agreed_;
  checked_occurrences_ = 0;
}

std::optional<Literal> Solver::next_decision() {
  while (const auto variable = activity_.dequeue()) {
    if (!state_.is_assigned({*variable, true})) {
      return phases_.literal(*variable);
    }
  }
  for (; checked_ < state_.trail().size(); ++checked_, checked_occurrences_ = 0) {
    const Literal literal = state_.trail()[checked_];
    if (model_.satisfies(literal)) {
      continue;
    }
    const auto& endangered = occurrences_[(~literal).index()];
    while (checked_occurrences_ < endangered.size()) {
      const auto clause = state_.clause(endangered[checked_occurrences_++]);
      mending_ticks_ += clause.size() / 16;
      if (const auto decision = mend(clause)) {
        return decision;
      }
    }
  }
  return std::nullopt;
}

/// Nothing if the assignment, completed by the model, satisfies the clause. Else the literal to make true.
std::optional<Literal> Solver::mend(std::span<const Literal> clause) const {
  std::optional<Literal> best;
  for (const Literal literal : clause) {
    if (state_.is_false(literal)) {
      continue;
    }
    if (state_.is_true(literal) || model_.satisfies(literal)) {
      return std::nullopt;
    }
    if (!best || occurrences_[(~literal).index()].size() < occurrences_[(~*best).index()].size()) {
      best = literal;
    }
  }
  return best;
}

}  // namespace podium::detail
