#include <fmt/core.h>

#include <algorithm>
#include <numeric>
#include <podium/core/detail/support/messages.hpp>
#include <podium/core/detail/support/text.hpp>

namespace podium::detail {
namespace {

constexpr std::size_t longest_quote = 60;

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

std::string locate(const Position& position, std::string_view text) {
  if (position.file.empty()) {
    return std::string(text);
  }
  return position.line == 0 ? fmt::format("{}: {}", position.file, text)
                            : fmt::format("{}:{}: {}", position.file, position.line, text);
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
