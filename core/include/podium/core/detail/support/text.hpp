#pragma once

#include <optional>
#include <podium/core/text.hpp>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace podium::detail {

using text::join;
using text::parse_count;
using text::split;

/// Drops outer spaces, tabs and no-break spaces.
[[nodiscard]] std::string_view trim(std::string_view text);

/// Lower-cases ASCII and the Latin-1 letters of UTF-8 text.
[[nodiscard]] std::string fold_case(std::string_view text);

[[nodiscard]] bool is_digits(std::string_view text);

/// What follows a sign of negation, if `text` starts with one.
[[nodiscard]] std::optional<std::string_view> negated_part(std::string_view text);

}  // namespace podium::detail
