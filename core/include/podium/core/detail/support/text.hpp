#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace podium::detail {

/// Drops outer spaces, tabs and no-break spaces.
[[nodiscard]] std::string_view trim(std::string_view text);

/// Lower-cases ASCII and the Latin-1 letters of UTF-8 text.
[[nodiscard]] std::string fold_case(std::string_view text);

[[nodiscard]] bool is_digits(std::string_view text);

/// Reads the k or sample size called `name`. Throws a `UsageError` unless it is a whole number from 1 on.
[[nodiscard]] std::size_t parse_count(std::string_view name, std::string_view text);

/// What follows a sign of negation, if `text` starts with one.
[[nodiscard]] std::optional<std::string_view> negated_part(std::string_view text);

/// The parts between separators, empty ones included.
[[nodiscard]] std::vector<std::string_view> split(std::string_view text, char separator);

[[nodiscard]] std::string join(std::span<const std::string> parts, std::string_view separator);

}  // namespace podium::detail
