#include <fmt/format.h>

#include <podium/core/detail/circuit/allowed_literals.hpp>
#include <podium/core/errors.hpp>

namespace podium::detail {

AllowedLiterals::AllowedLiterals(Variable variables, const Assumptions& assumptions)
    : forbidden_(literal_count(variables)), open_count_(variables) {
  for (const Literal literal : assumptions) {
    if (literal.variable() > variables) {
      throw UsageError(fmt::format("an assumption is outside the variables 1 to {}", variables));
    }
    open_count_ -= is_open(literal.variable()) ? 1U : 0U;
    contradictory_ = contradictory_ || forbidden_[literal.index()];
    forbidden_[(~literal).index()] = true;
  }
}

}  // namespace podium::detail
