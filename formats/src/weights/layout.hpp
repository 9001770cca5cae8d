#pragma once

#include <podium/formats/weights.hpp>
#include <span>
#include <string>
#include <vector>

#include "rows.hpp"

namespace podium::detail {

/// Where things are in a table of weights.
struct Layout {
  /// The row of headings, if there is one.
  const Row* header = nullptr;
  /// The titles and headings, and the rows below them.
  std::span<const Row> titles;
  std::span<const Row> data;
  /// The column of literals, and the columns that have numbers. Failing those, the one after the literals.
  std::size_t key = 0;
  std::vector<std::size_t> values;

  [[nodiscard]] std::string_view heading(std::size_t column) const {
    return header == nullptr ? std::string_view() : (*header)[column];
  }
};

/// Whether a heading announces literals, or numbers that may be those of variables.
[[nodiscard]] bool heads_literals(std::string_view heading);

/// Moves to the rows each remark that has a variable where the other rows have theirs, as in `#7,card,50`.
void adopt_remarks(Rows& table, const std::string& file, const Variables& variables, const WeightOptions& options);

/// `table` has rows. `wanted` helps to tell the headings. Throws an `InputError` if there is no sense in the table.
[[nodiscard]] Layout find_layout(const Rows& table, const std::string& file, const Variables& variables,
                                 const std::vector<std::string>& wanted);

}  // namespace podium::detail
