#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <numeric>
#include <podium/core/detail/text.hpp>
#include <podium/core/errors.hpp>
#include <podium/core/limits.hpp>

namespace podium::detail {
namespace {

constexpr std::size_t longest_quote = 60;
constexpr std::string_view no_break_space = "\u00A0";

std::size_t edit_distance(std::string_view from, std::string_view to) {
  std::vector<std::size_t> row(to.size() + 1);
  std::iota(row.begin(), row.end(), std::size_t{0});
  for (const char letter : from) {
    std::size_t diagonal = row[0]++;
    for (std::size_t column = 1; column < row.size(); ++column) {
      const std::size_t replaced = diagonal + (letter == to[column - 1] ? 0 : 1);
      diagonal = row[column];
      row[column] = std::min({replaced, row[column] + 1, row[column - 1] + 1});
    }
  }
  return row.back();
}

}  // namespace

std::string_view trim(std::string_view text) {
  while (text.starts_with(' ') || text.starts_with('\t') || text.starts_with(no_break_space)) {
    text.remove_prefix(text.starts_with(no_break_space) ? no_break_space.size() : 1);
  }
  while (text.ends_with(' ') || text.ends_with('\t') || text.ends_with(no_break_space)) {
    text.remove_suffix(text.ends_with(no_break_space) ? no_break_space.size() : 1);
  }
  return text;
}

std::string fold_case(std::string_view text) {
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

bool is_digits(std::string_view text) {
  return !text.empty() && std::ranges::all_of(text, [](char letter) { return letter >= '0' && letter <= '9'; });
}

std::size_t parse_count(std::string_view name, std::string_view text) {
  std::size_t count = limits::k + 1;
  std::from_chars(text.begin(), text.end(), count);
  if (!is_digits(text) || count == 0) {
    throw UsageError(fmt::format("{} is a whole number from 1 on, not {}", name, quote(text)));
  }
  if (count > limits::k) {
    throw LimitError(fmt::format("{} is above the limit of {}", name, limits::k));
  }
  return count;
}

std::optional<std::string_view> negated_part(std::string_view text) {
  static constexpr std::array<std::string_view, 5> signs{"-", "!", "~", "¬", "−"};
  for (const std::string_view sign : signs) {
    if (text.starts_with(sign)) {
      return trim(text.substr(sign.size()));
    }
  }
  return std::nullopt;
}

std::vector<std::string_view> split(std::string_view text, char separator) {
  std::vector<std::string_view> parts;
  for (auto end = text.find(separator); end != std::string_view::npos; end = text.find(separator)) {
    parts.push_back(text.substr(0, end));
    text.remove_prefix(end + 1);
  }
  parts.push_back(text);
  return parts;
}

std::string join(std::span<const std::string> parts, std::string_view separator) {
  std::string joined;
  for (const std::string& part : parts) {
    joined.append(&part == parts.data() ? "" : separator).append(part);
  }
  return joined;
}

std::string quote(std::string_view text) {
  std::string quoted = "'";
  for (const char letter : text) {
    const auto byte = static_cast<unsigned char>(letter);
    const bool inside_character = (byte & 0xC0U) == 0x80;
    if (quoted.size() > longest_quote + (inside_character ? 3 : 0)) {
      quoted += "...";
      break;
    }
    quoted += byte < 0x20 || byte == 0x7F ? fmt::format("\\x{:02x}", byte) : std::string(1, letter);
  }
  return quoted + "'";
}

std::string suggest(std::string_view word, std::span<const std::string> candidates) {
  const std::string wanted = fold_case(word.substr(0, 2 * longest_quote));
  const std::string* nearest = nullptr;
  std::size_t least = std::string::npos;
  for (const std::string& candidate : candidates) {
    const std::size_t distance = edit_distance(wanted, fold_case(candidate.substr(0, 2 * longest_quote)));
    if (!candidate.empty() && distance < least) {
      least = distance;
      nearest = &candidate;
    }
  }
  return nearest == nullptr ? "" : fmt::format("; did you mean {}?", quote(*nearest));
}

}  // namespace podium::detail
