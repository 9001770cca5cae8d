#include "table.hpp"

#include <algorithm>
#include <podium/formats/text.hpp>
#include <utility>

namespace podium::cli {
namespace {

std::string csv_field(const std::string& cell, bool in_numbers) {
  const bool is_numeric = in_numbers && cell.find_first_not_of("+-0123456789.,/e") == std::string::npos &&
                          cell.find_first_of("0123456789") <= 1;
  if (is_numeric) {
    // A fraction would become a date, and the values of lex one number.
    return cell.find_first_of(",/") == std::string::npos ? cell : "\"'" + cell + '"';
  }
  std::string quoted = text::csv_cell(cell);
  const bool is_plain = quoted.size() == cell.size() + 2 && cell.find_first_of(",;\t\r\n") == std::string::npos;
  return is_plain ? cell : quoted;
}

}  // namespace

void declare_style(Options& options, Style& style) {
  const auto chooser = [&style](Style chosen) {
    return [&style, chosen] {
      if (std::exchange(style, chosen) != Style::Text) {
        throw UsageError("give either --json or --csv");
      }
    };
  };
  options.flag("--json", "One JSON object per line", chooser(Style::Json));
  options.flag("--csv", "A table for a spreadsheet", chooser(Style::Csv));
}

std::size_t width_of(std::string_view text) {
  return static_cast<std::size_t>(
      std::ranges::count_if(text, [](char byte) { return (static_cast<unsigned char>(byte) & 0xC0U) != 0x80; }));
}

std::string csv_line(const Cells& cells, std::string_view alignment) {
  std::string line;
  for (std::size_t column = 0; column < cells.size(); ++column) {
    line.append(column == 0 ? "" : ",").append(csv_field(cells[column], alignment[column] == '>'));
  }
  return line + '\n';
}

std::string_view csv_start(std::string_view content) {
  return width_of(content) == content.size() ? "" : "\xEF\xBB\xBF";
}

std::string format_table(const std::vector<Cells>& rows, std::string_view alignment, Style style) {
  std::string lines;
  if (style == Style::Csv) {
    for (const Cells& row : rows) {
      lines += csv_line(row, alignment);
    }
    return lines.insert(0, csv_start(lines));
  }
  std::vector<std::size_t> widths(alignment.size());
  for (const Cells& row : rows) {
    for (std::size_t column = 0; column < row.size(); ++column) {
      widths[column] = std::max(widths[column], width_of(row[column]));
    }
  }
  for (const Cells& row : rows) {
    for (std::size_t column = 0; column < row.size(); ++column) {
      const std::string cell = text::displayable(row[column]);
      const std::string padding(widths[column] - std::min(widths[column], width_of(cell)), ' ');
      lines += (alignment[column] == '>' ? padding + cell : cell + padding) + "  ";
    }
    lines.erase(lines.find_last_not_of(' ') + 1).push_back('\n');
  }
  return lines;
}

}  // namespace podium::cli
