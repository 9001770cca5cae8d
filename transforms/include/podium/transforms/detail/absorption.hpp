#pragma once

#include <podium/core/builder.hpp>
#include <podium/core/model.hpp>

namespace podium::detail {

/// Adds the models of the normal form `form` that break one of `assumptions` at least, and returns their node.
///
/// With the assumptions that avoid absorption, these are the models of the absorbing value.
NodeId add_models_breaking(CircuitBuilder& builder, const Circuit& form, const Assumptions& assumptions);

}  // namespace podium::detail
