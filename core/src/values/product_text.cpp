#include "product_text.hpp"

#include <fmt/format.h>

#include <podium/core/decimal.hpp>

namespace podium::detail {

std::string product_text(const mpf_class& number) {
  constexpr std::size_t shown = 15;
  // Going through 24 digits first removes the rounding noise, so that an exact half is seen as one.
  constexpr std::size_t trusted = 24;
  mp_exp_t point = 0;
  const std::string digits = mpf_class(abs(number)).get_str(point, 10, trusted);
  if (digits.empty()) {
    return "0";
  }
  const std::string head = digits.substr(0, shown);
  const std::string rest = digits.substr(head.size());
  mpz_class kept(head, 10);
  if (rest > "5" || (rest == "5" && mpz_odd_p(kept.get_mpz_t()) != 0)) {
    ++kept;
  }
  const std::string sign = number < 0 ? "-" : "";
  const auto length = static_cast<std::int32_t>(kept.get_str().size());
  const std::int64_t magnitude = point - static_cast<std::int64_t>(head.size()) + length - 1;
  if (magnitude >= -6 && magnitude < static_cast<std::int64_t>(shown)) {
    return sign + Decimal(kept, static_cast<std::int32_t>(magnitude) + 1 - length).to_string();
  }
  return fmt::format("{}{}e{}", sign, Decimal(kept, 1 - length).to_string(), magnitude);
}

}  // namespace podium::detail
