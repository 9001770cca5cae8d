#pragma once

#include <optional>
#include <podium/core/annotations.hpp>
#include <podium/core/circuit.hpp>
#include <podium/core/errors.hpp>
#include <podium/core/weights.hpp>
#include <podium/formats/format.hpp>
#include <string>
#include <vector>

namespace podium {

/// Where the nodes of a circuit stand in its file.
class SourceMap {
 public:
  explicit SourceMap(std::string file = {}) : file_(std::move(file)) {}

  void reserve(std::size_t nodes) { lines_.reserve(nodes); }
  /// Gives `line` to the nodes below `end` that have none yet.
  void add_lines(NodeId end, std::uint64_t line) {
    while (lines_.size() < end) {
      lines_.push_back(static_cast<std::uint32_t>(line));
    }
  }
  /// For a file with a numbering of its own: each node's number there, or 0 for a node that has none.
  void set_numbers(std::vector<std::uint32_t> numbers) { numbers_ = std::move(numbers); }

  [[nodiscard]] const std::string& file() const { return file_; }
  [[nodiscard]] Position position(NodeId node) const { return {file_, node < lines_.size() ? lines_[node] : 0}; }
  /// The number that the file gives `node`, if any.
  [[nodiscard]] std::optional<std::uint32_t> number(NodeId node) const {
    if (numbers_.empty()) {
      return node;
    }
    return numbers_[node] == 0 ? std::nullopt : std::optional(numbers_[node]);
  }
  /// "node 7", or "this arc" for the AND that an arc of a d4 file stands for.
  [[nodiscard]] std::string describe(NodeId node) const;

 private:
  std::string file_;
  std::vector<std::uint32_t> lines_;
  std::vector<std::uint32_t> numbers_;
};

/// A circuit and all else that its file said.
struct Document {
  Circuit circuit;
  Format format = Format::C2d;
  SourceMap source = SourceMap();
  Annotations annotations = {};
  /// The weights inside a DIMACS file.
  Weights weights = {};
  /// The net of a BLIF file that the circuit computes.
  std::string output = {};
  /// The file does not say how many variables there are, so the count is the largest one mentioned.
  bool variables_are_guessed = false;
};

/// Throws an `InputError` that names the line, the node and the variable unless the circuit is decomposable.
void require_decomposable(const Document& document);

}  // namespace podium
