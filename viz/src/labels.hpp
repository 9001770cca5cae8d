#pragma once

#include <podium/core/annotations.hpp>
#include <string>
#include <vector>

#include "scene.hpp"

/// The words in pictures and on the page, as plain text.
namespace podium::detail {

/// How much of a label to show.
struct Brevity {
  std::size_t name_characters;
  std::size_t entries;
  std::size_t literals;
};
inline constexpr Brevity in_picture{32, 5, 6};
inline constexpr Brevity in_full{std::string::npos, std::string::npos, std::string::npos};

/// `∧`, `∨`, `true`, `false`, or a name with `¬` if negated.
[[nodiscard]] std::string node_symbol(const Circuit& circuit, NodeId node, const Brevity& brevity);

/// The node's list: one line of values, or a line for each solution.
[[nodiscard]] std::vector<std::string> list_lines(const AnnotatedCircuit& circuit, NodeId node, const Brevity& brevity);

[[nodiscard]] std::vector<std::string> stub_lines(const Scene::Item& stub);

/// "1 node" or "12,345 nodes".
[[nodiscard]] std::string counted(std::size_t count, std::string_view noun);

}  // namespace podium::detail
