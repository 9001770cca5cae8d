#pragma once

#include <algorithm>
#include <cstddef>
#include <podium/core/weights.hpp>
#include <span>
#include <vector>

namespace podium::detail {

/// Marks each `w VAR -1` among the entries that were written as `w` lines, whose places are `w_lines`. Cachet weighs
/// variables only, so a file that weighs a negative literal in that way is left alone.
inline void mark_cachet_blanks(std::vector<Weight>& entries, std::span<const std::size_t> w_lines) {
  if (std::ranges::all_of(w_lines, [&](std::size_t place) { return entries[place].literal.positive(); })) {
    const Decimal blank(-1);
    for (const std::size_t place : w_lines) {
      entries[place].is_cachet_blank = entries[place].value == blank;
    }
  }
}

/// Turns each marked entry into a weight of 1 for both literals, as Cachet means it.
inline void expand_cachet_blanks(std::vector<Weight>& entries) {
  for (std::size_t place = 0, count = entries.size(); place < count; ++place) {
    if (entries[place].is_cachet_blank) {
      entries[place] = {entries[place].literal, Decimal(1), entries[place].line};
      entries.push_back({~entries[place].literal, Decimal(1), entries[place].line});
    }
  }
}

}  // namespace podium::detail
