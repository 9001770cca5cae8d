#pragma once

#include <memory>
#include <optional>
#include <podium/core/literal.hpp>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace podium {

/// The variables 1 to `count()` and their names. Immutable, cheap to copy and safe to share between threads.
class Variables {
 public:
  Variables() = default;
  /// `names[i]` belongs to variable `i + 1`. A missing or empty entry leaves that variable unnamed.
  explicit Variables(Variable count, std::vector<std::string> names = {});

  [[nodiscard]] Variable count() const { return count_; }
  [[nodiscard]] bool has_names() const { return names_ != nullptr; }
  /// Empty for an unnamed variable.
  [[nodiscard]] std::string_view name(Variable variable) const;
  /// The name, or else the `number`.
  [[nodiscard]] std::string label(Variable variable) const;
  /// The same names over another number of variables.
  [[nodiscard]] Variables resized(Variable count) const;

  /// The same variables, of which the last `helpers` are podium's own. The others determine them, and users can
  /// neither name nor see them.
  [[nodiscard]] Variables with_helpers(Variable helpers) const;
  /// The variables from 1 to this one are not helpers.
  [[nodiscard]] Variable visible_count() const { return count_ - helpers_; }

  /// The variables `shown`, which ascend, counted from 1 again. To users they keep their names and numbers.
  [[nodiscard]] Variables subset(std::span<const Variable> shown) const;
  [[nodiscard]] bool is_subset() const { return subset_ != nullptr; }
  /// The variables that these are a subset of, or else these.
  [[nodiscard]] const Variables& whole() const;
  /// The number by which users know `variable`: the one that it has in the whole.
  [[nodiscard]] Variable number(Variable variable) const;
  /// The inverse. Nothing for a variable that the subset hides.
  [[nodiscard]] std::optional<Variable> with_number(Variable number) const;

  /// Reads a number or a name, negated by `-`, `!`, `~` or `¬`.
  ///
  /// A name matches despite case and outer spaces if only one does. Where a name is itself a number,
  /// `var:7` and `name:7` say which is meant. Throws an `InputError` that suggests the nearest name, or
  /// that says that the variable is hidden.
  [[nodiscard]] Literal parse_literal(std::string_view text) const;
  /// Whether `text` is meant as a literal: a number in or out of range, or a name, even an ambiguous one.
  [[nodiscard]] bool recognises(std::string_view text) const;

 private:
  class Names;
  struct Subset;

  [[nodiscard]] std::optional<Variable> find(std::string_view text) const;

  Variable count_ = 0;
  Variable helpers_ = 0;
  std::shared_ptr<const Names> names_;
  std::shared_ptr<const Subset> subset_;
};

}  // namespace podium
