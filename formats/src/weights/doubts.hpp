#pragma once

#include "layout.hpp"

namespace podium::detail {

/// Holds a layout against the columns that it leaves out, which may be the ones that were meant.
///
/// Throws an `InputError` if one contradicts it, and makes a note if one only casts doubt on it.
void question_layout(const Layout& layout, const std::string& file, const Variables& variables,
                     const WeightOptions& options);

}  // namespace podium::detail
