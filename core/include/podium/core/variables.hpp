#pragma once

#include <memory>
#include <optional>
#include <podium/core/literal.hpp>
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
  /// The name, or else the number.
  [[nodiscard]] std::string label(Variable variable) const;
  /// The same names over another number of variables.
  [[nodiscard]] Variables resized(Variable count) const;

  /// Reads a number or a name, negated by `-`, `!`, `~` or `¬`.
  ///
  /// A name matches despite case and outer spaces if only one does. Where a name is itself a number,
  /// `var:7` and `name:7` say which is meant. Throws an `InputError` that suggests the nearest name.
  [[nodiscard]] Literal parse_literal(std::string_view text) const;
  /// Whether `text` is meant as a literal: a number in or out of range, or a name, even an ambiguous one.
  [[nodiscard]] bool recognises(std::string_view text) const;

 private:
  class Names;

  [[nodiscard]] std::optional<Variable> find(std::string_view text) const;

  Variable count_ = 0;
  std::shared_ptr<const Names> names_;
};

}  // namespace podium
