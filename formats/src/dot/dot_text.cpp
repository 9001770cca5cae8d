#include "dot_text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <podium/core/detail/support/text.hpp>
#include <podium/core/errors.hpp>
#include <podium/formats/detail/unicode.hpp>

namespace podium::detail {
namespace {

constexpr std::size_t unclosed = std::string_view::npos;
/// Graphviz 2.42 fails on a string of 16 KiB, but joins shorter ones written with `+` between them.
constexpr std::size_t longest_string = 4000;
/// cgraph recurses on nested subgraphs.
constexpr int deepest_nesting = 200;

bool is_word_character(char letter) {
  const auto byte = static_cast<unsigned char>(letter);
  return std::isalnum(byte) != 0 || letter == '_' || letter == '.' || byte >= 0x80;
}

std::size_t quoted_length(std::string_view text) {
  for (std::size_t place = 1; place < text.size(); place += text[place] == '\\' ? 2U : 1U) {
    if (text[place] == '"') {
      return place + 1;
    }
  }
  return unclosed;
}

std::size_t html_length(std::string_view text) {
  std::size_t depth = 0;
  for (std::size_t place = 0; place < text.size(); ++place) {
    depth += text[place] == '<' ? 1U : 0U;
    if (text[place] == '>' && --depth == 0) {
      return place + 1;
    }
  }
  return unclosed;
}

std::size_t token_length(std::string_view text) {
  if (text.starts_with("/*")) {
    const std::size_t end = text.find("*/", 2);
    return end == std::string_view::npos ? unclosed : end + 2;
  }
  if (text.starts_with("//") || text.starts_with('#')) {
    return std::min(text.find('\n'), text.size());
  }
  if (text[0] == '"' || text[0] == '<') {
    return text[0] == '"' ? quoted_length(text) : html_length(text);
  }
  return std::max<std::size_t>(
      1, static_cast<std::size_t>(std::ranges::find_if_not(text, is_word_character) - text.begin()));
}

}  // namespace

std::string encode_list(std::span<const std::string> items) {
  std::string encoded = "\"";
  std::size_t piece_start = 0;
  for (const std::string& item : items) {
    for (const char letter : to_utf8(item) + '|') {
      const auto byte = static_cast<unsigned char>(letter);
      if (encoded.size() - piece_start > longest_string && (byte & 0xC0U) != 0x80) {
        piece_start = encoded.append("\"\n    + \"").size();
      }
      const bool awkward = byte < 0x20 || std::string_view("\"\\%|<>&").find(letter) != std::string_view::npos;
      encoded += awkward ? fmt::format("%{:02X}", byte) : std::string(1, letter);
    }
    encoded.replace(encoded.size() - 3, 3, &item == &items.back() ? "" : "|");
  }
  return encoded + '"';
}

std::vector<std::string> decode_list(std::string_view value) {
  std::vector<std::string> items;
  for (const std::string_view part : value.empty() ? std::vector<std::string_view>() : split(value, '|')) {
    std::string item;
    for (std::size_t place = 0; place < part.size(); ++place) {
      auto byte = static_cast<unsigned char>(part[place]);
      if (byte == '%' && place + 2 < part.size()) {
        std::from_chars(&part[place + 1], &part[place + 1] + 2, byte, 16);
        place += 2;
      }
      item += static_cast<char>(byte);
    }
    items.push_back(to_utf8(item));
  }
  return items;
}

std::string escape_label(std::string_view text) {
  std::string escaped;
  for (const char letter : text) {
    if (letter == '"' || letter == '\\') {
      escaped += '\\';
    }
    escaped += letter == '&' ? "&amp;" : std::string(1, letter);
  }
  return escaped;
}

std::unordered_map<std::string_view, std::uint64_t> scan_dot(std::string_view text, const std::string& file) {
  std::unordered_map<std::string_view, std::uint64_t> first_lines;
  std::uint64_t line = 1;
  int depth = 0;
  while (!text.empty()) {
    const std::size_t length = token_length(text);
    if (length == unclosed) {
      throw InputError({file, line},
                       fmt::format("the {} that starts here is never closed", text[0] == '/' ? "comment" : "string"));
    }
    const std::string_view token = text.substr(0, length);
    depth += token == "{" ? 1 : token == "}" ? -1 : 0;
    if (depth > deepest_nesting) {
      throw LimitError({file, line}, fmt::format("subgraphs are nested past the limit of {}", deepest_nesting));
    }
    if (token[0] == '"' || is_word_character(token[0])) {
      first_lines.try_emplace(token[0] == '"' ? token.substr(1, length - 2) : token, line);
    }
    line += static_cast<std::uint64_t>(std::ranges::count(token, '\n'));
    text.remove_prefix(length);
  }
  return first_lines;
}

}  // namespace podium::detail
