#pragma once

#include <algorithm>
#include <podium/core/weights.hpp>
#include <vector>

namespace podium::detail {

/// Turns each `w VAR -1` among the `w` lines of a file into a weight of 1 for both literals, as Cachet means
/// it. Cachet weighs variables only, so a file that weighs a negative literal is left alone. Returns whether
/// anything changed.
inline bool expand_cachet_weights(std::vector<Weight>& lines) {
  if (!std::ranges::all_of(lines, [](const Weight& weight) { return weight.literal.positive(); })) {
    return false;
  }
  const std::size_t count = lines.size();
  for (std::size_t place = 0; place < count; ++place) {
    if (lines[place].value == Decimal(-1)) {
      lines[place].value = Decimal(1);
      lines.push_back({~lines[place].literal, Decimal(1), lines[place].line});
    }
  }
  return lines.size() > count;
}

}  // namespace podium::detail
