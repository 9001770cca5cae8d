#pragma once

#include <string>
#include <string_view>

namespace podium::detail {

/// A label as cgraph returns it, and what `\N` and `\G` stand for.
struct DotLabel {
  std::string_view text;
  bool is_html = false;
  std::string_view node;
  std::string_view graph;
};

/// What Graphviz shows for a label, with one space for each break between lines.
///
/// Throws an `InputError` for an overline, which may mean a negation.
[[nodiscard]] std::string shown_text(const DotLabel& label);

}  // namespace podium::detail
