#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "options.hpp"

namespace podium::cli {

enum class Style : std::uint8_t { Text, Json, Csv };

/// Declares `--json` and `--csv`, which exclude each other.
void declare_style(Options& options, Style& style);

using Cells = std::vector<std::string>;

/// Rows of cells as aligned text or as CSV. `alignment` has `>` for each column of numbers and `<` for each of text.
[[nodiscard]] std::string format_table(const std::vector<Cells>& rows, std::string_view alignment,
                                       Style style = Style::Text);

/// One line of CSV. A cell that a spreadsheet would take for a formula, a date or another number is marked as text.
[[nodiscard]] std::string csv_line(const Cells& cells, std::string_view alignment);

/// What a CSV file that holds `content` must start with: Excel reads UTF-8 only after a byte-order mark.
[[nodiscard]] std::string_view csv_start(std::string_view content);

/// A heading such as `price (€)`.
[[nodiscard]] inline std::string with_unit(const std::string& name, const std::string& unit) {
  return unit.empty() ? name : name + " (" + unit + ')';
}

/// The room that UTF-8 text takes on a line.
[[nodiscard]] std::size_t width_of(std::string_view text);

}  // namespace podium::cli
