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
  /// The column of literals, and the chosen columns of numbers.
  std::size_t key = 0;
  std::vector<std::size_t> values;

  [[nodiscard]] std::string_view heading(std::size_t column) const {
    return header == nullptr ? std::string_view() : (*header)[column];
  }
};

/// `table` is not empty. Throws an `InputError` if the choice of columns is unclear.
[[nodiscard]] Layout find_layout(const Rows& table, const std::string& file, const Variables& variables,
                                 const std::vector<std::string>& wanted);

}  // namespace podium::detail
