#pragma once

#include <algorithm>
#include <podium/core/decimal.hpp>

namespace podium::detail {

/// A unit of which some exact numbers are all whole multiples, so that their sums are sums of integers.
class Scale {
 public:
  void include(const Decimal& number) {
    exponent_ = std::min(exponent_, number.exponent());
    if (!number.is_finite()) {
      divisor_ = lcm(divisor_, number.divisor());
    }
  }

  /// Whether an included number's mantissa is its multiple already.
  [[nodiscard]] bool is_unit_of(const Decimal& number) const { return number.exponent() == exponent_ && divisor_ == 1; }

  /// `number` has been included.
  [[nodiscard]] mpz_class multiple(const Decimal& number) const {
    return divisor_ == 1 ? number.in_units(exponent_) : number.in_units(exponent_) * (divisor_ / number.divisor());
  }

  [[nodiscard]] Decimal number(const mpz_class& multiple) const {
    const Decimal finite(multiple, exponent_);
    return divisor_ == 1 ? finite : Decimal::from_fraction(finite.to_fraction() / divisor_);
  }

 private:
  std::int32_t exponent_ = 0;
  mpz_class divisor_ = 1;
};

}  // namespace podium::detail
