#pragma once

#include <optional>
#include <podium/core/circuit.hpp>
#include <podium/core/model.hpp>
#include <span>
#include <vector>

#include "formula.hpp"

namespace podium::detail {

/// The formula that the search works on: the variables that preprocessing left, numbered without gaps.
struct Core {
  Formula formula;
  Model model;
  /// For each variable, the literals of the result that it is equivalent to.
  std::vector<std::vector<Literal>> meanings;
  /// The literals of the result that hold in every model.
  std::vector<Literal> fixed;
};

/// Encodes and simplifies a circuit, for a result whose variable `i + 1` is `shown[i]`. Nothing if it has no model.
[[nodiscard]] std::optional<Core> preprocess(const Circuit& circuit, std::span<const Variable> shown);

}  // namespace podium::detail
