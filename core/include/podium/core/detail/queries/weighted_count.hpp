#pragma once

#include <podium/core/circuit.hpp>
#include <podium/core/decimal.hpp>
#include <podium/core/model.hpp>
#include <string>
#include <vector>

/// Both take a d-DNNF and a factor for each literal, and print to 15 correct digits.
namespace podium::detail {

/// The sum over the models of the product of their factors, which may be negative.
[[nodiscard]] std::string weighted_count(const Circuit& circuit, const std::vector<Decimal>& factors,
                                         const Assumptions& assumptions);

/// Entry `v - 1` is the share of that sum in which variable `v` is true. Empty if the sum is 0. No factor is negative.
[[nodiscard]] std::vector<std::string> probabilities(const Circuit& circuit, const std::vector<Decimal>& factors,
                                                     const Assumptions& assumptions);

}  // namespace podium::detail
