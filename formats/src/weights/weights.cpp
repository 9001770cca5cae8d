// Reads weights in three steps: split the rows, find the layout, read the numbers a column at a time.

#include <fmt/format.h>

#include <algorithm>
#include <podium/core/detail/support/messages.hpp>
#include <podium/core/detail/support/text.hpp>
#include <podium/formats/detail/unicode.hpp>
#include <podium/formats/read.hpp>
#include <podium/formats/weights.hpp>

#include "../io/line_reader.hpp"
#include "cachet.hpp"
#include "doubts.hpp"
#include "layout.hpp"
#include "number.hpp"

namespace podium {
namespace {

using detail::quote;
using detail::Row;

struct WeightCell {
  const Row* row;
  Literal literal;
  std::string_view text;
  detail::CellNumber number;
};

class ColumnReader {
 public:
  ColumnReader(const detail::Rows& table, const detail::Layout& layout, const std::string& file,
               const Variables& variables, const WeightOptions& options)
      : table_(table), layout_(layout), file_(file), variables_(variables), options_(options) {}

  [[nodiscard]] Weights read(std::size_t column) const {
    std::ranges::for_each(layout_.titles, [&](const Row& row) { check_separator(row); });
    std::vector<WeightCell> cells = cells_of(column);
    check_currencies(cells);
    const DecimalMark mark = decimal_mark(cells);
    Weights weights{{}, file_};
    std::vector<Weight> cachet_lines;
    for (WeightCell& cell : cells) {
      if (!cell.number.with(mark)) {
        fail(*cell.row, fmt::format("{} is not a number with a decimal {}, as this column uses", quote(cell.text),
                                    mark == DecimalMark::Comma ? "comma" : "point"));
      }
      (cell.row->has_w_prefix && options_.cachet ? cachet_lines : weights.entries)
          .push_back({cell.literal, *cell.number.with(mark), cell.row->line});
    }
    detail::expand_cachet_weights(cachet_lines);
    weights.entries.insert(weights.entries.end(), cachet_lines.begin(), cachet_lines.end());
    if (weights.entries.empty()) {
      detail::note(options_.notes, {file_}, "the column holds no weights, so all models are equal");
    }
    return weights;
  }

 private:
  [[noreturn]] void fail(const Row& row, const std::string& cause) const { throw InputError({file_, row.line}, cause); }

  [[nodiscard]] std::vector<WeightCell> cells_of(std::size_t column) const {
    std::vector<WeightCell> cells;
    cells.reserve(layout_.data.size());
    Position position{file_};
    for (const Row& row : layout_.data) {
      position.line = row.line;
      const std::string_view key = row[layout_.key];
      const std::string_view text = row[column];
      const bool is_unit = key.empty() && !detail::looks_numeric(text);
      if (is_unit || (layout_.header != nullptr && row.cells == layout_.header->cells)) {
        continue;
      }
      if (text.empty()) {
        check_unweighted(row);
        continue;
      }
      if (is_total(key)) {
        fail(row, fmt::format("unknown variable {}; remove a row of totals", quote(key)));
      }
      if (key.empty()) {
        fail(row, fmt::format("the weight {} has no literal beside it; remove a row of totals", quote(text)));
      }
      cells.push_back(detail::at_position(position, [&] {
        return WeightCell{&row, variables_.parse_literal(key), text, detail::read_cell_number(text)};
      }));
      if (!cells.back().number.is_number()) {
        fail(row, fmt::format("the weight {} is not a number", quote(text)));
      }
      if (table_.separator == ' ' && row.cells.size() > 2 && !detail::looks_numeric(row.cells.back())) {
        fail(row, fmt::format("unexpected {} after the weight; start a comment with #", quote(row.cells.back())));
      }
    }
    return cells;
  }

  [[nodiscard]] bool is_total(std::string_view key) const {
    const std::string word = detail::fold_case(key);
    return (word == "total" || word == "total:" || word == "sum") && !variables_.recognises(key);
  }

  /// An empty cell is no weight, and a row of text alone is a subheading, unless it hides a weight.
  void check_unweighted(const Row& row) const {
    const std::string_view key = row[layout_.key];
    if (table_.separator == ' ') {
      fail(row, fmt::format("expected a literal and a weight, found {}", quote(detail::join(row.cells, " "))));
    }
    if (key.empty() || variables_.recognises(key)) {
      return;
    }
    check_separator(row);
    detail::note(options_.notes, {file_, row.line},
                 fmt::format("skipping {}, which is no variable and has no weight", quote(key)));
  }

  /// A row with another separator than the rest would pass for a title.
  void check_separator(const Row& row) const {
    const std::string_view text = row[layout_.key];
    for (const std::size_t gap : {text.find_first_of(" \t,;|"), text.find_first_of("\t,;|"), text.find_last_of(' ')}) {
      if (gap != std::string_view::npos && variables_.recognises(text.substr(0, gap)) &&
          detail::looks_numeric(text.substr(gap + 1))) {
        fail(row, fmt::format("the row {} does not use the separator {} of the others", quote(text),
                              quote({&table_.separator, 1})));
      }
    }
  }

  void check_currencies(const std::vector<WeightCell>& cells) const {
    std::string_view currency;
    for (const WeightCell& cell : cells) {
      if (!cell.number.currency.empty() && !currency.empty() && cell.number.currency != currency) {
        fail(*cell.row, fmt::format("{} is in another currency than the {} above it", quote(cell.text), currency));
      }
      currency = currency.empty() ? cell.number.currency : currency;
    }
  }

  /// A column has one decimal mark, so any number that reads only one way settles the others.
  [[nodiscard]] DecimalMark decimal_mark(const std::vector<WeightCell>& cells) const {
    if (options_.decimal_mark != DecimalMark::Detect) {
      return options_.decimal_mark;
    }
    for (const WeightCell& cell : cells) {
      if (!cell.number.with_point || !cell.number.with_comma) {
        return cell.number.with_point ? DecimalMark::Point : DecimalMark::Comma;
      }
    }
    // Programs write points, and so do the spreadsheets that separate with commas.
    const bool points_expected =
        table_.separator == ' ' || table_.separator == ',' || (table_.separator == '\t' && layout_.header == nullptr);
    for (const WeightCell& cell : cells) {
      if (cell.number.with_point != cell.number.with_comma &&
          !(points_expected && cell.text.find(',') == std::string_view::npos)) {
        fail(*cell.row,
             fmt::format("{} is ambiguous: it could be {} or {}; say which with --decimal-mark point or "
                         "--decimal-mark comma",
                         quote(cell.text), cell.number.with_point->to_string(), cell.number.with_comma->to_string()));
      }
    }
    return DecimalMark::Point;
  }

  const detail::Rows& table_;
  const detail::Layout& layout_;
  const std::string& file_;
  const Variables& variables_;
  const WeightOptions& options_;
};

Weights weights_in_cnf(std::string_view text, const std::string& file, const Variables& variables,
                       const NoteHandler& notes) {
  Document formula = parse_circuit(text, file, {.format = Format::Cnf, .notes = notes});
  if (formula.weights.entries.empty()) {
    throw InputError({file}, "this is a CNF without weights; they would be lines of 'c p weight LIT W 0' or 'w LIT W'");
  }
  for (const Weight& weight : formula.weights.entries) {
    const std::string_view theirs = formula.circuit.variables().name(weight.literal.variable());
    if (const std::string_view ours = variables.name(weight.literal.variable());
        !ours.empty() && !theirs.empty() && ours != theirs) {
      throw InputError({file, weight.line}, fmt::format("variable {} is {} here, but {} in the circuit",
                                                        weight.literal.variable(), quote(theirs), quote(ours)));
    }
  }
  return std::move(formula.weights);
}

std::vector<Weights> read_columns(detail::LineReader reader, const Variables& variables, const WeightOptions& options) {
  const std::string& file = reader.file();
  const std::string text = detail::to_utf8(reader.rest());
  if ((text.starts_with("p cnf") || text.find("\np cnf") != std::string::npos) && options.columns.empty()) {
    return {weights_in_cnf(text, file, variables, options.notes)};
  }
  if (text.starts_with("{\"") || text.starts_with("{\n") || text.starts_with("[{") || text.starts_with("[\n")) {
    throw InputError({file, 1},
                     "this is JSON, which only `podium stream` reads; write a literal and a weight on each line");
  }
  const detail::Rows table = detail::split_rows(text, file, variables);
  if (table.rows.empty()) {
    detail::note(options.notes, {file}, "the file is empty or holds only comments, so all models are equal");
    return std::vector<Weights>(std::max<std::size_t>(1, options.columns.size()), {{}, file});
  }
  const detail::Layout layout = detail::find_layout(table, file, variables, options.columns);
  const ColumnReader columns(table, layout, file, variables, options);
  std::vector<Weights> weights;
  for (const std::size_t column : layout.values) {
    weights.push_back(columns.read(column));
  }
  if (table.separator != ' ') {
    detail::question_layout(layout, file, variables, options);
  }
  return weights;
}

}  // namespace

std::vector<Weights> read_weights(const std::string& path, const Variables& variables, const WeightOptions& options) {
  return read_columns(detail::LineReader::of_file(path), variables, options);
}

std::vector<Weights> parse_weights(std::string_view data, const std::string& name, const Variables& variables,
                                   const WeightOptions& options) {
  return read_columns(detail::LineReader::of_memory(data, name), variables, options);
}

}  // namespace podium
