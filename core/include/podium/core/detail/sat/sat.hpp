#pragma once

#include <memory>
#include <optional>
#include <podium/core/detail/sat/cnf.hpp>
#include <podium/core/model.hpp>
#include <span>

namespace CaDiCaL {
class Solver;
}

namespace podium::detail {

enum class Satisfiability : std::uint8_t { Satisfiable, Unsatisfiable, Unknown };

/// CaDiCaL in podium's types.
class SatSolver {
 public:
  explicit SatSolver(const Cnf& cnf);
  SatSolver(const SatSolver&) = delete;
  SatSolver& operator=(const SatSolver&) = delete;
  ~SatSolver();

  void add(std::span<const Literal> clause);
  [[nodiscard]] Satisfiability solve(std::span<const Literal> assumptions = {}, std::optional<int> max_conflicts = {});
  /// The first `variables` variables of the model just found.
  [[nodiscard]] Model model(Variable variables);

  /// After `Unsatisfiable`: those of the assumptions that the proof used.
  [[nodiscard]] Assumptions core(std::span<const Literal> assumptions);
  /// A variable that no clause has yet.
  [[nodiscard]] Literal fresh() { return {++variables_, true}; }

 private:
  Variable variables_;
  std::unique_ptr<CaDiCaL::Solver> solver_;
};

}  // namespace podium::detail
