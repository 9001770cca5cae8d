#pragma once

#include <optional>
#include <podium/core/annotations.hpp>
#include <podium/core/circuit.hpp>
#include <podium/core/errors.hpp>
#include <podium/core/weights.hpp>
#include <podium/formats/detail/node_places.hpp>
#include <podium/formats/format.hpp>
#include <string>
#include <utility>

namespace podium {

/// Where the nodes of a circuit stand in its file.
class SourceMap {
 public:
  SourceMap() = default;
  explicit SourceMap(detail::NodePlaces places) : places_(std::move(places)) {}

  [[nodiscard]] const std::string& file() const { return places_.file; }
  [[nodiscard]] Position position(NodeId node) const;
  /// The number that the file gives `node`, if any.
  [[nodiscard]] std::optional<std::uint32_t> number(NodeId node) const;
  /// "node 7", or "this arc" for the AND that an arc of a d4 file stands for.
  [[nodiscard]] std::string describe(NodeId node) const;

 private:
  detail::NodePlaces places_;
};

/// A circuit and all else that its file said.
struct Document {
  Circuit circuit;
  Format format = Format::C2d;
  SourceMap source = {};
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
