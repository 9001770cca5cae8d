#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <podium/core/detail/support/messages.hpp>
#include <podium/core/detail/support/text.hpp>
#include <podium/core/errors.hpp>
#include <podium/core/limits.hpp>

namespace podium {
namespace {

constexpr std::string_view no_break_space = "\u00A0";

}  // namespace

std::string_view detail::trim(std::string_view text) {
  while (text.starts_with(' ') || text.starts_with('\t') || text.starts_with(no_break_space)) {
    text.remove_prefix(text.starts_with(no_break_space) ? no_break_space.size() : 1);
  }
  while (text.ends_with(' ') || text.ends_with('\t') || text.ends_with(no_break_space)) {
    text.remove_suffix(text.ends_with(no_break_space) ? no_break_space.size() : 1);
  }
  return text;
}

std::string detail::fold_case(std::string_view text) {
  std::string folded(text);
  unsigned char previous = 0;
  for (char& letter : folded) {
    const auto byte = static_cast<unsigned char>(letter);
    const bool latin1_capital = previous == 0xC3 && byte >= 0x80 && byte <= 0x9E && byte != 0x97;
    if ((byte >= 'A' && byte <= 'Z') || latin1_capital) {
      letter = static_cast<char>(byte + 0x20);
    }
    previous = byte;
  }
  return folded;
}

bool detail::is_digits(std::string_view text) {
  return !text.empty() && std::ranges::all_of(text, [](char letter) { return letter >= '0' && letter <= '9'; });
}

std::size_t text::parse_count(std::string_view name, std::string_view text) {
  std::size_t count = limits::k + 1;
  std::from_chars(text.begin(), text.end(), count);
  if (!detail::is_digits(text) || count == 0) {
    throw UsageError(fmt::format("{} is a whole number from 1 on, not {}", name, quote(text)));
  }
  if (count > limits::k) {
    throw LimitError(fmt::format("{} is above the limit of {}", name, limits::k));
  }
  return count;
}

std::optional<std::string_view> detail::negated_part(std::string_view text) {
  static constexpr std::array<std::string_view, 5> signs{"-", "!", "~", "¬", "−"};
  for (const std::string_view sign : signs) {
    if (text.starts_with(sign)) {
      return trim(text.substr(sign.size()));
    }
  }
  return std::nullopt;
}

std::vector<std::string_view> text::split(std::string_view text, char separator) {
  std::vector<std::string_view> parts;
  for (auto end = text.find(separator); end != std::string_view::npos; end = text.find(separator)) {
    parts.push_back(text.substr(0, end));
    text.remove_prefix(end + 1);
  }
  parts.push_back(text);
  return parts;
}

std::string text::join(std::span<const std::string> parts, std::string_view separator) {
  std::string joined;
  for (const std::string& part : parts) {
    joined.append(&part == parts.data() ? "" : separator).append(part);
  }
  return joined;
}

}  // namespace podium
