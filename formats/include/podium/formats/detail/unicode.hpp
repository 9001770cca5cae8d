#pragma once

#include <podium/formats/text.hpp>
#include <string>
#include <string_view>

namespace podium::detail {

using text::displayable;
using text::json_string;

[[nodiscard]] bool is_utf8(std::string_view text);

/// `text` itself if it is valid UTF-8, else `text` read as Windows-1252.
[[nodiscard]] std::string to_utf8(std::string_view text);

/// `text` with every character that is special in XML, HTML or Graphviz's HTML labels written as an entity.
[[nodiscard]] std::string escape_markup(std::string_view text);

}  // namespace podium::detail
