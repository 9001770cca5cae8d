#pragma once

#include <podium/core/builder.hpp>

#include "feature_model.hpp"

namespace podium::detail {

/// Adds a formula in negation normal form, of a size within a constant times its own.
///
/// The compiler and other tools do best on plain clauses, so ORs are distributed over ANDs for as long as that bound
/// allows. What is left stays nested.
[[nodiscard]] NodeId add_formula(CircuitBuilder& builder, std::span<const Term> terms);

}  // namespace podium::detail
