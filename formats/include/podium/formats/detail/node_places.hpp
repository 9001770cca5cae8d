#pragma once

#include <cstdint>
#include <podium/core/circuit.hpp>
#include <string>
#include <vector>

namespace podium::detail {

/// What a reader gathers for a `SourceMap`.
struct NodePlaces {
  std::string file = {};
  std::vector<std::uint32_t> lines = {};
  /// For a file with a numbering of its own: each node's number there, or 0 for a node that has none.
  std::vector<std::uint32_t> numbers = {};

  /// Gives `line` to the nodes below `end` that have none yet.
  void add_lines(NodeId end, std::uint64_t line) {
    while (lines.size() < end) {
      lines.push_back(static_cast<std::uint32_t>(line));
    }
  }
};

}  // namespace podium::detail
