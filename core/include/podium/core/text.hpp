#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

/// For programs that read what users type, and want to word their errors as podium does.
namespace podium::text {

/// A user's text fit for a message: in quotes, shortened, with control characters spelt out.
[[nodiscard]] std::string quote(std::string_view text);

/// "; did you mean 'x'?" for the candidate nearest to `word`, or nothing if none is near enough for a slip.
[[nodiscard]] std::string suggest(std::string_view word, std::span<const std::string> candidates);

/// Reads the k or sample size called `name`. Throws a `UsageError` unless it is a whole number from 1 on.
[[nodiscard]] std::size_t parse_count(std::string_view name, std::string_view text);

/// The parts between separators, empty ones included.
[[nodiscard]] std::vector<std::string_view> split(std::string_view text, char separator);

[[nodiscard]] std::string join(std::span<const std::string> parts, std::string_view separator);

}  // namespace podium::text
