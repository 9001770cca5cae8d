#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

namespace podium::detail {

/// The version of the attributes in podium's DOT files, stored in the graph attribute `podium`.
inline constexpr std::string_view dot_version = "1";

/// A list of any strings as a quoted attribute value. `|` separates the items, and every awkward byte is
/// written as `%` and two hex digits, so that neither Graphviz nor a person's editor can alter it.
[[nodiscard]] std::string encode_list(std::span<const std::string> items);
/// The inverse, for a value as cgraph returns it. An empty value is an empty list.
[[nodiscard]] std::vector<std::string> decode_list(std::string_view value);

/// Text as it must stand between the quotes of a label.
[[nodiscard]] std::string escape_label(std::string_view text);

/// Finds the line on which each word or string of a DOT file first appears, which cgraph does not keep.
///
/// Throws an `InputError` for an unclosed string or comment. cgraph would instead stay in that state and
/// misread the next file.
[[nodiscard]] std::unordered_map<std::string_view, std::uint64_t> scan_dot(std::string_view text,
                                                                           const std::string& file);

}  // namespace podium::detail
