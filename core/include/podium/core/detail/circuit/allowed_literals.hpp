#pragma once

#include <podium/core/model.hpp>
#include <vector>

namespace podium::detail {

/// The literals that a query's assumptions leave possible.
class AllowedLiterals {
 public:
  /// Throws a `UsageError` for an assumption about a variable above `variables`.
  AllowedLiterals(Variable variables, const Assumptions& assumptions);

  [[nodiscard]] bool operator[](Literal literal) const { return !forbidden_[literal.index()]; }
  /// Whether both literals of `variable` are possible.
  [[nodiscard]] bool is_open(Variable variable) const {
    return (*this)[{variable, true}] && (*this)[{variable, false}];
  }
  [[nodiscard]] Variable open_count() const { return open_count_; }
  [[nodiscard]] bool is_contradictory() const { return contradictory_; }

 private:
  std::vector<bool> forbidden_;
  Variable open_count_;
  bool contradictory_ = false;
};

}  // namespace podium::detail
