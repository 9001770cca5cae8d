#include "layout.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <podium/core/detail/text.hpp>

#include "../io/line_reader.hpp"
#include "number.hpp"

namespace podium::detail {
namespace {

constexpr std::array<std::string_view, 7> key_headings{"literal", "lit",  "variable", "var",
                                                       "feature", "name", "option"};
constexpr std::array<std::string_view, 7> counter_headings{"#", "id", "index", "no", "no.", "nr", "number"};

bool is_one_of(std::string_view heading, std::span<const std::string_view> words) {
  return std::ranges::find(words, fold_case(heading)) != words.end();
}

class LayoutFinder {
 public:
  LayoutFinder(const Rows& table, const std::string& file, const Variables& variables,
               const std::vector<std::string>& wanted)
      : table_(table), file_(file), variables_(variables), wanted_(wanted) {}

  Layout find() && {
    layout_.key = key_column();
    const std::span<const Row> rows = table_.rows;
    const auto first = std::ranges::find_if(rows, [&](const Row& row) { return is_data(row); });
    layout_.data = {first, rows.end()};
    // Titles have one cell, so the headings are the widest row above the data, and of those the last.
    for (const Row& row : std::span(rows.begin(), first)) {
      if (row.cells.size() > 1 && (layout_.header == nullptr || row.cells.size() >= layout_.header->cells.size())) {
        layout_.header = &row;
      }
    }
    if (layout_.data.empty() && layout_.header == nullptr) {
      throw InputError({file_, rows[0].line},
                       fmt::format("expected a literal and a weight, found {}", quote(join(rows[0].cells, " "))));
    }
    check_widths();
    choose_values();
    return std::move(layout_);
  }

 private:
  [[nodiscard]] std::string_view heading(std::size_t column) const {
    return layout_.header == nullptr ? std::string_view() : (*layout_.header)[column];
  }

  /// The column with the most known names. Without any: one headed like a key, else the first in use.
  [[nodiscard]] std::size_t key_column() const {
    std::vector<std::size_t> names;
    std::optional<std::size_t> headed;
    std::size_t first_used = std::string::npos;
    bool numbers_seen = false;
    for (const Row& row : table_.rows) {
      names.resize(std::max(names.size(), row.cells.size()));
      const bool has_numbers = std::ranges::any_of(row.cells, looks_numeric);
      numbers_seen = numbers_seen || has_numbers;
      for (std::size_t column = 0; column < row.cells.size(); ++column) {
        const std::string& cell = row.cells[column];
        first_used = has_numbers && !cell.empty() ? std::min(first_used, column) : first_used;
        names[column] += variables_.has_names() && !looks_numeric(cell) && variables_.recognises(cell) ? 1U : 0U;
        if (!numbers_seen && !headed && row.cells.size() > 1 && is_one_of(cell, key_headings)) {
          headed = column;
        }
      }
    }
    const auto most = std::ranges::max_element(names);
    if (table_.separator != ' ' && *most > 0) {
      return static_cast<std::size_t>(most - names.begin());
    }
    const bool usable = headed && table_.separator != ' ' && std::ranges::any_of(table_.rows, [&](const Row& row) {
                          return variables_.recognises(row[*headed]);
                        });
    return usable ? *headed : first_used == std::string::npos ? 0 : first_used;
  }

  /// A row with a number counts as data even if its name is unknown, so that a misspelt first row is reported.
  [[nodiscard]] bool is_data(const Row& row) const {
    const std::string_view key = row[layout_.key];
    const auto is_number = [&](const std::string& cell) {
      return at_position({file_, row.line}, [&] { return read_cell_number(cell).is_number(); });
    };
    const bool has_number = row.cells.size() > 1 && std::ranges::any_of(row.cells, is_number);
    if (variables_.recognises(key)) {
      return has_number || !is_one_of(key, key_headings);
    }
    return has_number && !is_one_of(key, key_headings) && !is_sentence(row);
  }

  /// Among blanks, a title such as `Prices for 2025` has words where a row would have numbers.
  [[nodiscard]] bool is_sentence(const Row& row) const {
    return table_.separator == ' ' && !variables_.has_names() && !looks_numeric(row[1]);
  }

  /// An unquoted decimal comma splits a number into two cells, which must not pass for two columns.
  void check_widths() const {
    for (const Row& row : layout_.data) {
      if (layout_.header != nullptr && table_.separator != ' ' && row.cells.size() > layout_.header->cells.size() &&
          looks_numeric(row[layout_.header->cells.size()])) {
        throw InputError({file_, row.line},
                         fmt::format("this row has {} cells, but there are {} headings; quote a cell that "
                                     "contains the separator",
                                     row.cells.size(), layout_.header->cells.size()));
      }
    }
  }

  [[nodiscard]] std::vector<std::size_t> numeric_columns() const {
    std::vector<bool> numeric;
    for (const Row& row : layout_.data) {
      numeric.resize(std::max(numeric.size(), row.cells.size()));
      for (std::size_t column = 0; column < row.cells.size(); ++column) {
        numeric[column] = numeric[column] || looks_numeric(row[column]);
      }
    }
    std::vector<std::size_t> columns;
    for (std::size_t column = 0; column < numeric.size(); ++column) {
      const bool counter = column < layout_.key && layout_.header != nullptr &&
                           (heading(column).empty() || is_one_of(heading(column), counter_headings) ||
                            is_one_of(heading(column), key_headings));
      if (numeric[column] && column != layout_.key && !counter) {
        columns.push_back(column);
      }
    }
    return columns;
  }

  [[nodiscard]] std::size_t column_named(const std::string& name, const std::vector<std::size_t>& numeric) const {
    const std::vector<std::string> headings =
        layout_.header == nullptr ? std::vector<std::string>() : layout_.header->cells;
    for (const bool exact : {true, false}) {
      const auto matches = [&](const std::string& other) {
        return exact ? other == name : fold_case(other) == fold_case(trim(name));
      };
      const auto count = std::ranges::count_if(headings, matches);
      if (count == 1) {
        return static_cast<std::size_t>(std::ranges::find_if(headings, matches) - headings.begin());
      }
      if (count > 1) {
        throw InputError({file_, layout_.header->line},
                         fmt::format("several columns are headed {}; give --column a number", quote(name)));
      }
    }
    for (std::size_t place = 0; place < numeric.size(); ++place) {
      if (name == std::to_string(place + 1)) {
        return numeric[place];
      }
    }
    throw InputError(
        {file_, layout_.header == nullptr ? 0 : layout_.header->line},
        fmt::format("there is no column {}{}", quote(name),
                    headings.empty() ? "; without headings, give --column a number from 1" : suggest(name, headings)));
  }

  void choose_values() {
    const std::vector<std::size_t> numeric = numeric_columns();
    for (const std::string& name : wanted_) {
      layout_.values.push_back(column_named(name, numeric));
    }
    if (!wanted_.empty()) {
      return;
    }
    if (numeric.size() > 1) {
      std::vector<std::string> choices;
      for (const std::size_t column : std::span(numeric).first(std::min<std::size_t>(numeric.size(), 8))) {
        choices.push_back(heading(column).empty() ? std::to_string(choices.size() + 1) : quote(heading(column)));
      }
      const auto wide =
          std::ranges::find_if(layout_.data, [&](const Row& row) { return looks_numeric(row[numeric[1]]); });
      throw InputError({file_, layout_.header == nullptr ? wide->line : layout_.header->line},
                       fmt::format("there are {} columns of numbers ({}); choose one with --column", numeric.size(),
                                   join(choices, ", ")));
    }
    layout_.values = {numeric.empty() ? layout_.key + 1 : numeric[0]};
  }

  const Rows& table_;
  const std::string& file_;
  const Variables& variables_;
  const std::vector<std::string>& wanted_;
  Layout layout_;
};

}  // namespace

Layout find_layout(const Rows& table, const std::string& file, const Variables& variables,
                   const std::vector<std::string>& wanted) {
  return LayoutFinder(table, file, variables, wanted).find();
}

}  // namespace podium::detail
