#pragma once

#include <memory>
#include <podium/core/annotations.hpp>
#include <podium/core/detail/queries/value_table.hpp>
#include <podium/core/solutions.hpp>
#include <string>

namespace podium::detail {

/// The algorithms that depend on a value's type, behind one interface. `Objective` is its public face.
class AnyValueFunction {
 public:
  AnyValueFunction() = default;
  AnyValueFunction(const AnyValueFunction&) = delete;
  AnyValueFunction& operator=(const AnyValueFunction&) = delete;
  virtual ~AnyValueFunction() = default;

  [[nodiscard]] virtual bool is_almost_strict() const = 0;
  [[nodiscard]] virtual Assumptions avoiding_absorption() const = 0;
  [[nodiscard]] virtual std::string value_of(const Model& model) const = 0;
  [[nodiscard]] virtual Solutions<std::string> solutions(const Circuit& circuit,
                                                         const SolutionOptions& options) const = 0;
  [[nodiscard]] virtual NodeLists solution_lists(const Circuit& circuit, std::size_t k) const = 0;
  /// Indexed by literal: the best value of a model that has it, if one does.
  [[nodiscard]] virtual std::vector<std::optional<std::string>> best_by_literal(
      const Circuit& circuit, const Assumptions& assumptions) const = 0;
  /// Throws a `UsageError` unless the semigroup is almost strictly monotone.
  [[nodiscard]] virtual std::shared_ptr<const ValueTable> value_table(const Circuit& circuit,
                                                                      const ValueRequest& request) const = 0;
};

[[noreturn]] void throw_not_almost_strict();

}  // namespace podium::detail
