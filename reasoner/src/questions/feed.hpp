#pragma once

#include <podium/core/solutions.hpp>

#include "../query.hpp"

namespace podium::detail {

using NextSolution = std::function<std::optional<Solution<std::string>>()>;

/// Up to `most` of the solutions from `next` as configurations, each under the question's `stop`.
/// Warns now if there is none.
[[nodiscard]] Configurations feed(const Query& query, NextSolution next, std::size_t most);

}  // namespace podium::detail
