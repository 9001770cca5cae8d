#include "fields.hpp"

#include <fmt/format.h>

#include <charconv>
#include <podium/core/detail/support/messages.hpp>
#include <podium/core/detail/support/text.hpp>
#include <podium/core/limits.hpp>
#include <utility>

namespace podium::detail {

std::string_view Fields::word() {
  skip_blanks();
  const char* const start = at_;
  while (at_ < end_ && !is_blank(*at_)) {
    ++at_;
  }
  const std::string_view found(start, at_);
  skip_blanks();
  return found;
}

std::string_view Fields::rest() { return at_end() ? std::string_view() : trim({std::exchange(at_, end_), end_}); }

std::int64_t Fields::unusual_integer(const char* what) {
  const std::string_view text = word();
  if (text.empty()) {
    reader_.fail(fmt::format("the line ends where {} should be; is the file cut short?", what));
  }
  const std::string_view digits = text.substr(text[0] == '-' || text[0] == '+' ? 1 : 0);
  if (!is_digits(digits)) {
    reader_.fail(fmt::format("expected {}, found {}", what, quote(text)));
  }
  std::int64_t magnitude = 0;
  if (std::from_chars(digits.begin(), digits.end(), magnitude).ec != std::errc()) {
    reader_.fail(fmt::format("{} is far too large for {}", quote(text), what));
  }
  return text[0] == '-' ? -magnitude : magnitude;
}

void Fields::fail_on_extra(const char* after) {
  reader_.fail(fmt::format("unexpected {} after {}", quote(word()), after));
}

Variable read_variable_count(const LineReader& reader, Fields& fields) {
  const std::int64_t count = fields.integer("the number of variables");
  if (count < 0) {
    reader.fail("the number of variables is negative");
  }
  if (count > limits::variables) {
    throw LimitError(reader.position(),
                     fmt::format("{} variables are above the limit of {}", count, limits::variables));
  }
  return static_cast<Variable>(count);
}

Literal to_literal(const LineReader& reader, std::int64_t number, Variable variables) {
  if (number == 0 || std::abs(number) > variables) {
    reader.fail(fmt::format("there is no variable {}: the header has variables 1 to {}", std::abs(number), variables));
  }
  return Literal::from_dimacs(static_cast<std::int32_t>(number));
}

}  // namespace podium::detail
