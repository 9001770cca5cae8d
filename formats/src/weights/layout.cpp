#include "layout.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <podium/core/detail/support/messages.hpp>
#include <podium/core/detail/support/text.hpp>

#include "number.hpp"

namespace podium::detail {
namespace {

/// Where a table has several of these, the earliest counts: only a column of literals has the signs.
constexpr std::array<std::string_view, 9> key_headings{"literal", "lit",  "variable", "var", "feature",
                                                       "option",  "name", "part",     "item"};
constexpr std::array<std::string_view, 7> counter_headings{"#", "id", "index", "no", "no.", "nr", "number"};

constexpr std::size_t most_titles = 30;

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
    const auto known = std::ranges::find_if(rows, [&](const Row& row) { return has_known_key(row); });
    auto first = std::find_if(rows.begin(), known, [&](const Row& row) { return is_plainly_header(row); });
    if (first != known) {
      layout_.header = &*first++;
    } else {
      first = std::find_if(rows.begin(), known, [&](const Row& row) { return has_weight(row); });
      layout_.header = widest_row({rows.begin(), first});
    }
    layout_.titles = {rows.begin(), first};
    layout_.data = {first, rows.end()};
    if (layout_.data.empty() && layout_.header == nullptr) {
      throw InputError({file_, rows[0].line},
                       fmt::format("expected a literal and a weight, found {}", quote(join(rows[0].cells, " "))));
    }
    check_widths();
    choose_values();
    return std::move(layout_);
  }

 private:
  /// The column that is headed like one of literals and has some.
  [[nodiscard]] std::optional<std::size_t> headed_key_column() const {
    const auto top = std::span(table_.rows).first(std::min(table_.rows.size(), most_titles));
    for (const std::string_view word : key_headings) {
      for (const Row& row : top) {
        const auto column = static_cast<std::size_t>(std::ranges::find(row.cells, word, fold_case) - row.cells.begin());
        const auto has_literal = [&](const Row& other) {
          return &other > &row && variables_.recognises(other[column]);
        };
        if (row.cells.size() > 1 && column < row.cells.size() && !variables_.recognises(row[column]) &&
            std::ranges::any_of(table_.rows, has_literal)) {
          return column;
        }
      }
    }
    return std::nullopt;
  }

  /// Failing a heading, the one column with known names, or else the first in use.
  [[nodiscard]] std::size_t key_column() const {
    if (const auto headed = headed_key_column()) {
      return *headed;
    }
    std::optional<std::size_t> named;
    std::optional<std::size_t> first_used;
    for (const Row& row : table_.rows) {
      const bool has_numbers = std::ranges::any_of(row.cells, looks_numeric);
      for (std::size_t column = 0; has_numbers && column < row.cells.size(); ++column) {
        const std::string& cell = row.cells[column];
        first_used = cell.empty() ? first_used : std::min(first_used.value_or(column), column);
        if (table_.separator == ' ' || !variables_.has_names() || looks_numeric(cell) || !variables_.recognises(cell)) {
          continue;
        }
        if (named.value_or(column) != column) {
          throw InputError({file_, row.line}, fmt::format("columns {} and {} both hold names of variables; give the "
                                                          "heading 'literal' to the one that the weights belong to",
                                                          std::min(*named, column) + 1, std::max(*named, column) + 1));
        }
        named = column;
      }
    }
    return named.value_or(first_used.value_or(0));
  }

  [[nodiscard]] bool has_number(const Row& row) const {
    return row.cells.size() > 1 && std::ranges::any_of(row.cells, [&](const std::string& cell) {
             return at_position({file_, row.line}, [&] { return read_cell_number(cell).is_number(); });
           });
  }

  /// A variable may be called `name`, and then only a number tells its row from the headings.
  [[nodiscard]] bool has_known_key(const Row& row) const {
    return variables_.recognises(row[layout_.key]) && (!is_one_of(row[layout_.key], key_headings) || has_number(row));
  }

  [[nodiscard]] bool is_plainly_header(const Row& row) const {
    const auto is_wanted = [&](const std::string& cell) {
      return !is_digits(cell) && std::ranges::find(wanted_, fold_case(cell), fold_case) != wanted_.end();
    };
    return row.cells.size() > 1 &&
           (is_one_of(row[layout_.key], key_headings) || std::ranges::any_of(row.cells, is_wanted));
  }

  /// Such a row is data even if its name is unknown, so that a misspelt first row is reported. Among blanks, a
  /// title such as `Prices for 2025` has a word where a row would have its number.
  [[nodiscard]] bool has_weight(const Row& row) const {
    return has_number(row) && (table_.separator != ' ' || variables_.has_names() || looks_numeric(row[1]));
  }

  /// The last of the widest, if it has more than the one cell of a title.
  static const Row* widest_row(std::span<const Row> rows) {
    const Row* widest = nullptr;
    for (const Row& row : rows) {
      widest = row.cells.size() >= (widest == nullptr ? 2 : widest->cells.size()) ? &row : widest;
    }
    return widest;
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
                           (layout_.heading(column).empty() || is_one_of(layout_.heading(column), counter_headings) ||
                            is_one_of(layout_.heading(column), key_headings));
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
        choices.push_back(layout_.heading(column).empty() ? std::to_string(choices.size() + 1)
                                                          : quote(layout_.heading(column)));
      }
      const auto wide =
          std::ranges::find_if(layout_.data, [&](const Row& row) { return looks_numeric(row[numeric[1]]); });
      throw InputError({file_, layout_.header == nullptr ? wide->line : layout_.header->line},
                       fmt::format("there are {} columns of numbers ({}); choose with --column", numeric.size(),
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
