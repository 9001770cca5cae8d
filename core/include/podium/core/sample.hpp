#pragma once

#include <cstdint>
#include <functional>
#include <podium/core/circuit.hpp>
#include <podium/core/model.hpp>
#include <random>
#include <vector>

namespace podium {

/// Draws models of a d-DNNF, each with exactly the same probability.
///
/// Construction is one counting sweep. A draw costs the size of one proof tree plus the model's length.
/// Threads may share a sampler if each brings its own generator.
class Sampler {
 public:
  /// A source of independent, uniform 64-bit words.
  using RandomBits = std::function<std::uint64_t()>;

  explicit Sampler(Circuit circuit, Assumptions assumptions = {});

  [[nodiscard]] bool has_models() const { return has_models_; }

  /// Throws a `UsageError` if there is no model. In one release, a seed gives the same models on every platform.
  [[nodiscard]] Model draw(std::mt19937_64& generator) const { return draw(RandomBits(std::ref(generator))); }
  [[nodiscard]] Model draw(const RandomBits& random) const;

 private:
  [[nodiscard]] NodeId choose_child(NodeId gate, const RandomBits& random) const;
  [[nodiscard]] NodeId break_tie(NodeId gate, std::uint64_t drawn, const RandomBits& random) const;

  Circuit circuit_;
  Assumptions assumptions_;
  bool has_models_ = false;
  /// For each child of an OR but the last: the chance of it or an earlier one, times 2^64, rounded down.
  std::vector<std::uint64_t> thresholds_;
  std::vector<std::uint32_t> first_threshold_;
};

}  // namespace podium
