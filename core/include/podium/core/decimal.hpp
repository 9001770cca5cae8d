#pragma once

#include <gmpxx.h>

#include <compare>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace podium {

/// An exact decimal number: `mantissa() * 10^exponent()`, with no trailing zero in the mantissa.
class Decimal {
 public:
  Decimal() = default;
  explicit Decimal(mpz_class mantissa, std::int32_t exponent = 0);

  /// Reads `-12.5`, `.5`, `1e-3` and the like; nothing if `text` is not such a number. Throws a
  /// `LimitError` for too many digits or too large an exponent.
  [[nodiscard]] static std::optional<Decimal> parse(std::string_view text);

  [[nodiscard]] const mpz_class& mantissa() const { return mantissa_; }
  [[nodiscard]] std::int32_t exponent() const { return exponent_; }
  /// The number as a multiple of `10^unit`, where `unit` is at most `exponent()`.
  [[nodiscard]] mpz_class in_units(std::int32_t unit) const;
  /// Every digit, without an exponent.
  [[nodiscard]] std::string to_string() const;

  friend bool operator==(const Decimal&, const Decimal&) = default;
  friend std::strong_ordering operator<=>(const Decimal& left, const Decimal& right);

 private:
  mpz_class mantissa_;
  std::int32_t exponent_ = 0;
};

}  // namespace podium
