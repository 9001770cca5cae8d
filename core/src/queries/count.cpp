#include <podium/core/count.hpp>

#include "densities.hpp"

namespace podium {

mpz_class count_models(const Circuit& circuit, const Assumptions& assumptions) {
  const detail::AllowedLiterals allowed(circuit.variable_count(), assumptions);
  detail::Densities densities(circuit, allowed);
  for (NodeId node = 0; node < circuit.node_count(); ++node) {
    if (circuit.is_reachable(node)) {
      densities.visit(node);
    }
  }
  return densities.root_count();
}

}  // namespace podium
