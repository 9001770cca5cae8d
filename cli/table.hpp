#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace podium::cli {

/// Rows of cells as aligned text. `alignment` has `<` or `>` for each column.
[[nodiscard]] std::string format_table(const std::vector<std::vector<std::string>>& rows, std::string_view alignment);

}  // namespace podium::cli
