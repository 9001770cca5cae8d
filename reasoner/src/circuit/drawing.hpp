#pragma once

#include "../query.hpp"

namespace podium::detail {

/// The length of a view's lists for a question that gives no k.
inline constexpr std::size_t annotation_length = 3;

/// The options of a picture of `circuit`, of which `known` holds. With weights and a decomposable circuit, the best
/// models come first.
[[nodiscard]] DrawOptions draw_options(const Circuit& circuit, const Query& query, const View& view,
                                       Properties known = {});

}  // namespace podium::detail
