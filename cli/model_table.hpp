#pragma once

#include <podium/reasoner/configuration.hpp>
#include <string>
#include <vector>

#include "table.hpp"

namespace podium::cli {

/// A table of numbers whose last column is a model, for rows that may be too many to wait for.
class ModelTable {
 public:
  struct Layout {
    /// List every true variable of every model.
    bool full = false;
    /// Whether later models are worth showing as their difference from the first, if that has many true variables.
    bool ranked = true;
    /// The difference is from the row above instead.
    bool stepwise = false;
    /// Unless it is `full`, a row lists this many variables at most.
    std::size_t longest = 60;
  };

  /// The widths come from `first_rows`, the first of which has the headings.
  ModelTable(const std::vector<Cells>& first_rows, Selection first, Layout layout);

  [[nodiscard]] std::string heading() const;
  /// Call it for each row in order.
  [[nodiscard]] std::string row(const Cells& numbers, const Selection& selection);

 private:
  [[nodiscard]] std::string start(const Cells& numbers) const;

  Cells headings_;
  std::vector<std::size_t> widths_;
  Selection first_;
  std::size_t most_;
  bool as_differences_;
  bool is_stepwise_;
  bool is_first_ = true;
};

/// A model's true variables by name, abridged if there are many.
[[nodiscard]] std::string describe_model(const Selection& selection);

/// All of them, as one cell of a spreadsheet.
[[nodiscard]] std::string model_cell(const Selection& selection);

/// What a CSV file with such cells and these headings must start with.
[[nodiscard]] std::string_view csv_start(const Variables& variables, const Cells& headings);

}  // namespace podium::cli
