#include "doubts.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <podium/core/detail/support/messages.hpp>
#include <podium/core/detail/support/text.hpp>

#include "number.hpp"

namespace podium::detail {
namespace {

std::string column_title(const Layout& layout, std::size_t column) {
  const std::string_view heading = layout.heading(column);
  return heading.empty() ? std::to_string(column + 1) : quote(heading);
}

/// A column of 1, 2, 3, ... may hold variables, or just number the rows of a table whose names say otherwise.
void question_numbers(const Layout& layout, const std::string& file, const Variables& variables,
                      const NoteHandler& notes) {
  const std::string heading = fold_case(layout.heading(layout.key));
  if (heading == "literal" || heading == "lit" || heading == "variable" || heading == "var" ||
      !std::ranges::all_of(layout.data,
                           [&](const Row& row) { return row[layout.key].empty() || is_digits(row[layout.key]); })) {
    return;
  }
  std::optional<std::size_t> text_column;
  bool has_names = false;
  for (const Row& row : layout.data) {
    for (std::size_t column = 0; column < row.cells.size() && !row[layout.key].empty(); ++column) {
      const std::string_view cell = row[column];
      if (cell.empty() || looks_numeric(cell)) {
        continue;
      }
      has_names = has_names || variables.recognises(cell);
      if (!variables.recognises(cell)) {
        text_column = column;
      } else if (at_position({file, row.line}, [&] {
                   return variables.parse_literal(cell) != variables.parse_literal(row[layout.key]);
                 })) {
        throw InputError(
            {file, row.line},
            fmt::format("{} is not variable {}; give the heading 'literal' to the column that the weights belong to",
                        quote(cell), row[layout.key]));
      }
    }
  }
  if (text_column) {
    note(notes, {file},
         fmt::format("taking column {} as the numbers of variables, since column {} does not hold their names{}",
                     column_title(layout, layout.key), column_title(layout, *text_column),
                     variables.has_names() ? "" : " (--names gives the circuit some)"));
  } else if (!has_names && variables.has_names() && !heading.empty() && !heads_literals(heading)) {
    note(notes, {file},
         fmt::format("taking column {} as the numbers of variables, since the column of names is missing",
                     column_title(layout, layout.key)));
  }
}

/// Where the column that was meant has lost its numbers, another is the only one that has any.
void question_values(const Layout& layout, const std::string& file, const NoteHandler& notes) {
  for (std::size_t column = 0; layout.header != nullptr && column < layout.header->cells.size(); ++column) {
    const auto lacks_number = [&](const Row& row) {
      return row[column].empty() || row[column].starts_with('#') || row[column].starts_with('=');
    };
    if (column != layout.key && column != layout.values[0] && !layout.heading(column).empty() &&
        std::ranges::all_of(layout.data, lacks_number)) {
      note(notes, {file, layout.header->line},
           fmt::format("taking the weights from column {}, since column {} has no numbers",
                       column_title(layout, layout.values[0]), column_title(layout, column)));
    }
  }
}

}  // namespace

void question_layout(const Layout& layout, const std::string& file, const Variables& variables,
                     const NoteHandler& notes, bool chosen) {
  question_numbers(layout, file, variables, notes);
  if (!chosen) {
    question_values(layout, file, notes);
  }
}

void question_key(const Layout& layout, std::size_t column, const std::string& file, const Variables& variables) {
  const auto holds_number = [&](const Row& row) { return row[layout.key].empty() || looks_numeric(row[layout.key]); };
  if (layout.header == nullptr || heads_literals(layout.heading(layout.key)) ||
      !std::ranges::all_of(layout.data, holds_number)) {
    return;
  }
  const std::string missing = fmt::format(
      "the column of names is missing: no column holds names of variables{}, and column {}",
      variables.whole().has_names() ? "" : " (--names gives the circuit some)", column_title(layout, layout.key));
  if (column == layout.key) {
    throw InputError({file, layout.header->line}, missing + " holds the weights");
  }
  for (const Row& row : layout.data) {
    try {
      if (!row[layout.key].empty() && !row[column].empty()) {
        static_cast<void>(variables.whole().parse_literal(row[layout.key]));
      }
    } catch (const InputError& error) {
      throw InputError({file, row.line}, fmt::format("{} does not hold their numbers: {}", missing, error.cause()));
    }
  }
}

}  // namespace podium::detail
