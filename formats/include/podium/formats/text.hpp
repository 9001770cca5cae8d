#pragma once

#include <cstddef>
#include <string>
#include <string_view>

/// For programs that print users' text, which must stay text wherever it lands.
namespace podium::text {

/// UTF-8 fit to be shown: control characters become spaces, and `...` replaces what lies past `characters`.
[[nodiscard]] std::string displayable(std::string_view text, std::size_t characters = std::string_view::npos);

/// `text` as a JSON string, quotes included, that is also safe inside a `<script>` element.
[[nodiscard]] std::string json_string(std::string_view text);

/// `text` as a cell of a CSV file that a spreadsheet never takes for a formula.
[[nodiscard]] std::string csv_cell(std::string_view text);

}  // namespace podium::text
