#pragma once

#include <string>
#include <string_view>

namespace podium::detail {

[[nodiscard]] bool is_utf8(std::string_view text);

/// `text` itself if it is valid UTF-8, else `text` read as Windows-1252.
[[nodiscard]] std::string to_utf8(std::string_view text);

/// UTF-8 fit to be shown: control characters become spaces, and `...` replaces what lies past `characters`.
[[nodiscard]] std::string displayable(std::string_view text, std::size_t characters);

/// `text` with every character that is special in XML, HTML or Graphviz's HTML labels written as an entity.
[[nodiscard]] std::string escape_markup(std::string_view text);

/// `text` as a JSON string, quotes included, that is also safe inside a `<script>` element.
[[nodiscard]] std::string json_string(std::string_view text);

}  // namespace podium::detail
