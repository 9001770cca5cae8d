#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <podium/core/decimal.hpp>
#include <podium/core/detail/support/messages.hpp>
#include <podium/core/detail/support/text.hpp>
#include <podium/core/errors.hpp>
#include <podium/core/limits.hpp>
#include <utility>

namespace podium {
namespace {

/// Removes a leading sign and returns whether it was a minus.
bool take_sign(std::string_view& text) {
  const bool negative = text.starts_with('-');
  text.remove_prefix(negative || text.starts_with('+') ? 1 : 0);
  return negative;
}

std::string_view take_digits(std::string_view& text) {
  const auto* end = std::ranges::find_if(text, [](char letter) { return letter < '0' || letter > '9'; });
  const std::string_view digits(text.begin(), end);
  text.remove_prefix(digits.size());
  return digits;
}

mpz_class to_integer(std::string_view whole, std::string_view fraction) {
  constexpr std::size_t digits_in_word = 19;
  if (whole.size() + fraction.size() > digits_in_word) {
    return mpz_class(std::string(whole).append(fraction), 10);
  }
  std::uint64_t word = 0;
  for (const std::string_view digits : {whole, fraction}) {
    for (const char digit : digits) {
      word = 10 * word + static_cast<std::uint64_t>(digit - '0');
    }
  }
  return word;
}

std::optional<Decimal> parse_finite(std::string_view text) {
  std::string_view rest = text;
  const bool negative = take_sign(rest);
  const std::string_view whole = take_digits(rest);
  rest.remove_prefix(rest.starts_with('.') ? 1 : 0);
  const std::string_view fraction = take_digits(rest);
  if (whole.empty() && fraction.empty()) {
    return std::nullopt;
  }
  std::int32_t exponent = 0;
  if (!rest.empty()) {
    const char marker = rest[0];
    rest.remove_prefix(1);
    const bool small = take_sign(rest);
    if ((marker != 'e' && marker != 'E') || !detail::is_digits(rest)) {
      return std::nullopt;
    }
    if (std::from_chars(rest.begin(), rest.end(), exponent).ec != std::errc() || exponent > limits::exponent) {
      throw LimitError(
          fmt::format("the exponent of {} is above the limit of {}", detail::quote(text), limits::exponent));
    }
    exponent = small ? -exponent : exponent;
  }
  if (whole.size() + fraction.size() > limits::digits) {
    throw LimitError(fmt::format("{} is above the limit of {} digits", detail::quote(text), limits::digits));
  }
  mpz_class mantissa = to_integer(whole, fraction);
  if (negative) {
    mantissa = -mantissa;
  }
  return Decimal(std::move(mantissa), exponent - static_cast<std::int32_t>(fraction.size()));
}

}  // namespace

Decimal::Decimal(mpz_class mantissa, std::int32_t exponent)
    : mantissa_(std::move(mantissa)), exponent_(mantissa_ == 0 ? 0 : exponent) {
  for (; mantissa_ != 0 && mpz_divisible_ui_p(mantissa_.get_mpz_t(), 10) != 0; ++exponent_) {
    mantissa_ /= 10;
  }
}

Decimal Decimal::from_fraction(const mpq_class& fraction) {
  mpz_class rest = fraction.get_den();
  const mp_bitcnt_t twos = mpz_remove(rest.get_mpz_t(), rest.get_mpz_t(), mpz_class(2).get_mpz_t());
  const mp_bitcnt_t fives = mpz_remove(rest.get_mpz_t(), rest.get_mpz_t(), mpz_class(5).get_mpz_t());
  const auto places = static_cast<std::int32_t>(std::max(twos, fives));
  Decimal number(Decimal(fraction.get_num()).in_units(-places) * rest / fraction.get_den(), -places);
  if (rest != 1) {
    number.divisor_ = std::move(rest);
  }
  return number;
}

std::optional<Decimal> Decimal::parse(std::string_view text) {
  const std::size_t slash = text.find('/');
  if (slash == std::string_view::npos) {
    return parse_finite(text);
  }
  const auto above = parse_finite(text.substr(0, slash));
  const auto below = parse_finite(text.substr(slash + 1));
  if (!above || !below || below->mantissa_ <= 0) {
    return std::nullopt;
  }
  return from_fraction(above->to_fraction() / below->to_fraction());
}

mpq_class Decimal::to_fraction() const {
  const std::int32_t unit = std::min(exponent_, 0);
  mpq_class fraction(in_units(unit), Decimal(divisor()).in_units(unit));
  fraction.canonicalize();
  return fraction;
}

mpz_class Decimal::in_units(std::int32_t unit) const {
  if (unit == exponent_ || mantissa_ == 0) {
    return mantissa_;
  }
  mpz_class scaled;
  mpz_ui_pow_ui(scaled.get_mpz_t(), 10, static_cast<unsigned long>(exponent_ - unit));
  return scaled *= mantissa_;
}

std::string Decimal::to_string() const {
  if (!is_finite()) {
    return to_fraction().get_str();
  }
  std::string digits = mpz_class(abs(mantissa_)).get_str();
  if (exponent_ >= 0) {
    digits.append(static_cast<std::size_t>(exponent_), '0');
  } else {
    const auto places = static_cast<std::size_t>(-exponent_);
    digits.insert(0, places + 1 - std::min(places + 1, digits.size()), '0');
    digits.insert(digits.size() - places, 1, '.');
  }
  return mantissa_ < 0 ? '-' + digits : digits;
}

std::strong_ordering operator<=>(const Decimal& left, const Decimal& right) {
  if (!left.is_finite() || !right.is_finite()) {
    return cmp(left.to_fraction(), right.to_fraction()) <=> 0;
  }
  if (left.exponent_ == right.exponent_) {
    return cmp(left.mantissa_, right.mantissa_) <=> 0;
  }
  const std::int32_t unit = std::min(left.exponent_, right.exponent_);
  return cmp(left.in_units(unit), right.in_units(unit)) <=> 0;
}

}  // namespace podium
