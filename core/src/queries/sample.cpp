// Exactly uniform sampling.
//
// At an OR, think of a uniform real number in [0, 1) that falls among the children's running shares. Its
// first 64 bits decide unless they equal a share's first 64 bits. Only then, about once in 2^64 choices,
// are the exact shares computed again and more bits drawn. So no big numbers are stored or used in a draw.

#include <algorithm>
#include <limits>
#include <podium/core/detail/circuit/proof_tree.hpp>
#include <podium/core/detail/queries/uniform.hpp>
#include <podium/core/sample.hpp>
#include <utility>

#include "densities.hpp"

namespace podium {

mpz_class detail::uniform_below(const mpz_class& bound, const Sampler::RandomBits& random) {
  const std::size_t bits = mpz_sizeinbase(bound.get_mpz_t(), 2);
  while (true) {
    mpz_class number;
    for (std::size_t drawn = 0; drawn < bits; drawn += 64) {
      number = (number << 64U) + random();
    }
    mpz_fdiv_r_2exp(number.get_mpz_t(), number.get_mpz_t(), bits);
    if (number < bound) {
      return number;
    }
  }
}

Sampler::Sampler(Circuit circuit, Assumptions assumptions)
    : circuit_(std::move(circuit)), assumptions_(std::move(assumptions)), first_threshold_(circuit_.node_count()) {
  const detail::AllowedLiterals allowed(circuit_.variable_count(), assumptions_);
  detail::Densities densities(circuit_, allowed);
  std::vector<mpz_class> sums;
  mpz_class share;
  for (NodeId node = 0; node < circuit_.node_count(); ++node) {
    if (!circuit_.is_reachable(node)) {
      continue;
    }
    if (circuit_.kind(node) == NodeKind::Or) {
      first_threshold_[node] = static_cast<std::uint32_t>(thresholds_.size());
      densities.running_sums(node, sums);
      for (std::size_t place = 0; place + 1 < sums.size() && sums.back() != 0; ++place) {
        share = sums[place] << 64U;
        share /= sums.back();
        thresholds_.push_back(share.fits_ulong_p() ? share.get_ui() : std::numeric_limits<std::uint64_t>::max());
      }
    }
    densities.visit(node);
  }
  has_models_ = densities.root_count() != 0;
}

Model Sampler::draw(const RandomBits& random) const {
  if (!has_models_) {
    throw UsageError("there is no model to draw");
  }
  Model model(circuit_.variable_count());
  std::uint64_t coins = 0;
  for (Variable variable = 1; variable <= circuit_.variable_count(); ++variable) {
    coins = variable % 64 == 1 ? random() : coins >> 1U;
    model.set({variable, (coins & 1U) != 0});
  }
  for (const Literal literal : assumptions_) {
    model.set(literal);
  }
  detail::walk_proof_tree(circuit_, model, [&](NodeId gate) { return choose_child(gate, random); });
  return model;
}

NodeId Sampler::choose_child(NodeId gate, const RandomBits& random) const {
  const auto children = circuit_.children(gate);
  const auto thresholds = std::span(thresholds_).subspan(first_threshold_[gate], children.size() - 1);
  const std::uint64_t drawn = random();
  const auto above = std::ranges::lower_bound(thresholds, drawn);
  if (above != thresholds.end() && *above == drawn) {
    return break_tie(gate, drawn, random);
  }
  return children[static_cast<std::size_t>(above - thresholds.begin())];
}

NodeId Sampler::break_tie(NodeId gate, std::uint64_t drawn, const RandomBits& random) const {
  const detail::AllowedLiterals allowed(circuit_.variable_count(), assumptions_);
  detail::Densities densities(circuit_, allowed);
  for (NodeId node = 0; node < gate; ++node) {
    if (circuit_.is_reachable(node)) {
      densities.visit(node);
    }
  }
  std::vector<mpz_class> sums;
  densities.running_sums(gate, sums);
  const mpz_class point = (drawn * sums.back() + detail::uniform_below(sums.back(), random)) >> 64U;
  const auto above = std::upper_bound(sums.begin(), sums.end(), point);
  return circuit_.children(gate)[static_cast<std::size_t>(above - sums.begin())];
}

}  // namespace podium
