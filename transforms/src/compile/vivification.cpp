#include "vivification.hpp"

#include <algorithm>

#include "propagator.hpp"

namespace podium::detail {
namespace {

class Vivifier {
 public:
  explicit Vivifier(const Cnf& cnf)
      : state_(cnf.variable_count()), result_(cnf.variable_count()), tick_limit_(20'000'000 + 200 * cnf.size()) {
    for (std::size_t place = 0; place < cnf.size(); ++place) {
      if (cnf[place].size() > 1) {
        state_.add_clause(cnf[place]);
      } else {
        result_.add(cnf[place]);
      }
    }
    alive_.assign(state_.clause_count(), true);
  }

  Cnf run() && {
    for (const Propagator::ClauseRef clause : long_clauses()) {
      shorten(clause);
    }
    for (const Propagator::ClauseRef clause : long_clauses()) {
      if (state_.ticks() < 2 * tick_limit_) {
        state_.detach(clause);
        alive_[clause] = !is_implied(literals_of(clause));
        if (alive_[clause]) {
          state_.attach(clause);
        }
      }
    }
    for (Propagator::ClauseRef clause = 0; clause < state_.clause_count(); ++clause) {
      if (alive_[clause]) {
        result_.add(state_.clause(clause));
      }
    }
    return std::move(result_);
  }

 private:
  /// Longest first, as those tie the most variables together.
  [[nodiscard]] std::vector<Propagator::ClauseRef> long_clauses() const {
    std::vector<Propagator::ClauseRef> clauses;
    for (Propagator::ClauseRef clause = 0; clause < state_.clause_count(); ++clause) {
      if (alive_[clause] && state_.clause(clause).size() > 2) {
        clauses.push_back(clause);
      }
    }
    std::ranges::stable_sort(clauses, std::greater(), [&](auto clause) { return state_.clause(clause).size(); });
    return clauses;
  }

  /// A copy, since propagation reorders the clause itself.
  [[nodiscard]] std::vector<Literal> literals_of(Propagator::ClauseRef clause) const {
    return {state_.clause(clause).begin(), state_.clause(clause).end()};
  }

  /// Whether falsifying all of `literals` leads to a conflict.
  bool is_implied(std::span<const Literal> literals) {
    state_.open_level();
    for (const Literal literal : literals) {
      state_.assign(~literal);
    }
    const bool conflict = state_.propagate() != Propagator::no_clause;
    state_.backtrack(0);
    return conflict;
  }

  void shorten(Propagator::ClauseRef clause) {
    std::vector<Literal> literals = literals_of(clause);
    for (std::size_t place = literals.size(); place-- > 0 && literals.size() > 2 && state_.ticks() < tick_limit_;) {
      std::swap(literals[place], literals.back());
      if (is_implied(std::span(literals).first(literals.size() - 1))) {
        literals.pop_back();
      }
    }
    if (literals.size() < state_.clause(clause).size()) {
      state_.detach(clause);
      alive_[clause] = false;
      state_.add_clause(literals);
      alive_.push_back(true);
    }
  }

  Propagator state_;
  std::vector<bool> alive_;
  Cnf result_;
  std::uint64_t tick_limit_;
};

}  // namespace

Cnf vivify(const Cnf& cnf) { return Vivifier(cnf).run(); }

}  // namespace podium::detail
