#pragma once

#include <cstdint>
#include <podium/core/circuit.hpp>
#include <podium/core/objective.hpp>
#include <span>
#include <vector>

namespace podium {

/// Weights by whose values the branches of a circuit's ORs are said to differ, as after the top-k transformation.
///
/// It is a hint for a proof and never believed: whatever its numbers are, `proves_determinism` is sound.
struct Certificate {
  /// Values are taken modulo this prime. Those that differ there differ for real.
  static constexpr std::uint64_t modulus = (std::uint64_t{1} << 61U) - 1;

  /// Whether weights multiply rather than add.
  bool is_product = false;
  /// Below the modulus, indexed by literal. The literals past the end are neutral.
  std::vector<std::uint64_t> weights = {};

  friend bool operator==(const Certificate&, const Certificate&) = default;
};

/// The certificate for what `topk_transform` makes under the objective of the same arguments.
[[nodiscard]] Certificate make_certificate(Variable variables, std::span<const Weights> columns,
                                           const ObjectiveOptions& options = {});

/// Whether, in a decomposable circuit, each two branches of an OR imply opposite literals or give different values
/// to one set of variables. One sweep, in O(|C| · variables / 64), that gives up rather than take much longer.
[[nodiscard]] bool proves_determinism(const Certificate& certificate, const Circuit& circuit);

}  // namespace podium
