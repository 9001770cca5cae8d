#include "scaled_product.hpp"

namespace podium::detail {

ScaledProduct::Value ScaledProduct::rounded(const mpz_class& numerator, const mpz_class& denominator,
                                            std::int64_t exponent) {
  const std::size_t scale = 128 + mpz_sizeinbase(denominator.get_mpz_t(), 2);
  const mpz_class quotient = (numerator << scale) / denominator;
  const std::size_t excess = mpz_sizeinbase(quotient.get_mpz_t(), 2) - 128;
  return {to_uint128(quotient >> excess),
          exponent + static_cast<std::int64_t>(excess) - static_cast<std::int64_t>(scale)};
}

std::uint64_t ScaledProduct::inverse_modulo(std::uint64_t number) {
  mpz_class inverse = number;
  mpz_invert(inverse.get_mpz_t(), inverse.get_mpz_t(), mpz_class(prime).get_mpz_t());
  return inverse.get_ui();
}

std::optional<ScaledProduct::Value> ScaledProduct::from_fraction(const mpq_class& fraction) {
  if (fraction == 0) {
    return Value{};
  }
  const std::uint64_t above = mpz_fdiv_ui(fraction.get_num_mpz_t(), prime);
  const std::uint64_t below = mpz_fdiv_ui(fraction.get_den_mpz_t(), prime);
  if (above == 0 || below == 0) {
    return std::nullopt;
  }
  Value value = rounded(fraction.get_num(), fraction.get_den(), 0);
  value.remainder = multiply_modulo(above, inverse_modulo(below));
  return value;
}

ScaledProduct::Value ScaledProduct::divide(const Value& left, const Value& right) {
  if (left.remainder == right.remainder && left.mantissa == right.mantissa && left.exponent == right.exponent) {
    return neutral();
  }
  Value value = rounded(to_mpz(left.mantissa), to_mpz(right.mantissa), left.exponent - right.exponent);
  value.remainder = multiply_modulo(left.remainder, inverse_modulo(right.remainder));
  return value;
}

mpf_class ScaledProduct::to_float(const Value& value, mp_bitcnt_t precision) {
  mpf_class number(to_mpz(value.mantissa), precision);
  if (value.exponent < 0) {
    number >>= static_cast<mp_bitcnt_t>(-value.exponent);
  } else {
    number <<= static_cast<mp_bitcnt_t>(value.exponent);
  }
  return number;
}

}  // namespace podium::detail
