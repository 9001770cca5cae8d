#pragma once

#include <cstddef>
#include <optional>
#include <podium/core/circuit.hpp>

namespace podium::detail {

/// Finds a clause of `formula`, by its place among the root's children, that some model of `circuit` breaks.
///
/// What it finds is certain. It misses nothing in a small decomposable circuit, and spends bounded effort on any other.
/// The circuit has all of the formula's variables.
[[nodiscard]] std::optional<std::size_t> find_broken_clause(const Circuit& circuit, const Circuit& formula);

}  // namespace podium::detail
