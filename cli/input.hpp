#pragma once

#include <optional>
#include <podium/core/model.hpp>
#include <podium/core/objective.hpp>
#include <podium/formats/read.hpp>
#include <vector>

#include "arguments.hpp"

namespace podium::cli {

/// The files that a command line names, read but not yet checked.
struct Input {
  Document document;
  /// From `-w`, else from the circuit's file. Empty if there are none.
  std::vector<Weights> weights;
  Assumptions assumptions;

  [[nodiscard]] const Variables& variables() const { return document.circuit.variables(); }
};

[[nodiscard]] ReadOptions read_options(const Arguments& arguments);
[[nodiscard]] Input read_input(const Arguments& arguments);

/// Nothing without weights.
[[nodiscard]] std::optional<Objective> optional_objective(const Input& input, const Arguments& arguments);
/// Throws a `UsageError` without weights.
[[nodiscard]] Objective required_objective(const Input& input, const Arguments& arguments);

}  // namespace podium::cli
