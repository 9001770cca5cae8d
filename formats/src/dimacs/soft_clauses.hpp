#pragma once

#include <gmpxx.h>

#include <functional>
#include <map>
#include <podium/core/weights.hpp>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace podium::detail {

/// Turns the soft clauses of a WCNF file into weights of literals, so that a model's sum is the weight that it
/// satisfies.
class SoftClauses {
 public:
  using AddClause = std::function<void(std::span<const Literal> clause, std::uint64_t line)>;

  void add(std::vector<Literal> clause, const Decimal& weight, std::uint64_t line);

  /// One for each different clause of several literals.
  [[nodiscard]] std::size_t helper_count() const { return helpers_.size(); }
  /// Numbers the helpers after the `visible` variables, and passes on the clauses that define them.
  [[nodiscard]] std::vector<Weight> encode(Variable visible, const AddClause& define) const;

  /// What the `A - B * cost` in a file that podium wrote means for the values read here. Empty if they are the same.
  [[nodiscard]] std::string explain_values(std::string_view formula) const;

 private:
  struct Sum {
    mpq_class weight;
    std::uint64_t line = 0;

    void add(const mpq_class& more, std::uint64_t its_line) {
      weight += more;
      line = line == 0 ? its_line : line;
    }
  };
  using LongClauses = std::map<std::vector<Literal>, Sum>;

  std::map<Literal, Sum> units_;
  LongClauses long_clauses_;
  /// In the order of the file.
  std::vector<LongClauses::const_iterator> helpers_;
  mpq_class total_;
};

}  // namespace podium::detail
