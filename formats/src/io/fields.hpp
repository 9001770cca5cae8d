#pragma once

#include <bit>
#include <cstdint>
#include <cstring>
#include <podium/core/literal.hpp>
#include <string_view>

#include "line_reader.hpp"

namespace podium::detail {

/// The words and integers of a reader's current line, from left to right.
class Fields {
 public:
  explicit Fields(const LineReader& reader)
      : reader_(reader), at_(reader.line().data()), end_(at_ + reader.line().size()) {}

  [[nodiscard]] bool at_end() {
    skip_blanks();
    return at_ >= end_;
  }
  /// The first character of the next field, or a line feed.
  [[nodiscard]] char peek() { return at_end() ? '\n' : *at_; }

  /// Empty at the end of the line.
  std::string_view word();
  /// What remains of the line, trimmed.
  std::string_view rest();

  /// Fails with a message about the missing `what` unless an integer comes next.
  ///
  /// Nearly all of a circuit file is short integers with one space between, and their lengths and signs
  /// defeat branch prediction. So up to seven digits are found and converted in one word, without a loop.
  std::int64_t integer(const char* what) {
    if constexpr (std::endian::native == std::endian::little) {
      const auto minus = static_cast<std::int64_t>(*at_ == '-');
      std::uint64_t digits = 0;
      std::memcpy(&digits, at_ + minus, sizeof digits);
      digits ^= 0x3030303030303030U;
      const std::uint64_t others = ((digits + 0x7676767676767676U) | digits) & 0x8080808080808080U;
      const int length = std::countr_zero(others | std::uint64_t{1} << 63U) / 8;
      const char* const after = at_ + minus + length;
      if (length != 0 && (*after == ' ' || after == end_)) [[likely]] {
        at_ = after == end_ ? after : after + 1;
        return (decimal_value(digits << (64 - 8 * length)) ^ -minus) + minus;
      }
    }
    return unusual_integer(what);
  }

  /// Fails unless the line ends here.
  void expect_end(const char* after) {
    if (!at_end()) {
      fail_on_extra(after);
    }
  }

 private:
  /// The number whose eight digits are the bytes of `digits`, most significant first in memory.
  static std::int64_t decimal_value(std::uint64_t digits) {
    digits = (digits * (1 + (10U << 8U)) >> 8U) & 0x00FF00FF00FF00FFU;
    digits = (digits * (1 + (100U << 16U)) >> 16U) & 0x0000FFFF0000FFFFU;
    return static_cast<std::int64_t>(digits * (1 + (std::uint64_t{10000} << 32U)) >> 32U);
  }

  static bool is_blank(char letter) { return letter == ' ' || letter == '\t' || letter == '\f' || letter == '\x1A'; }
  void skip_blanks() {
    while (at_ < end_ && is_blank(*at_)) {
      ++at_;
    }
  }
  std::int64_t unusual_integer(const char* what);
  [[noreturn]] void fail_on_extra(const char* after);

  const LineReader& reader_;
  const char* at_;
  const char* end_;
};

/// Whether a line is blank or starts with the word `c` or with `#`.
[[nodiscard]] inline bool is_comment(Fields fields) {
  const char first = fields.peek();
  return first == '\n' || first == '#' || (first == 'c' && fields.word() == "c");
}

/// Reads a header's number of variables and holds it against the limit.
[[nodiscard]] Variable read_variable_count(const LineReader& reader, Fields& fields);

/// Checks `number` against the header's `variables`.
[[nodiscard]] Literal to_literal(const LineReader& reader, std::int64_t number, Variable variables);

}  // namespace podium::detail
