#pragma once

#include <podium/core/circuit.hpp>
#include <utility>

#include "arguments.hpp"

namespace podium::cli {

/// Reads the two files of `check --equivalent` and numbers their variables alike.
///
/// Variables correspond by name if one file's names are all among the other's, else by number. The variables
/// that a CNF adds for gates are replaced by their definitions.
[[nodiscard]] std::pair<Circuit, Circuit> read_comparable_circuits(const Arguments& arguments);

}  // namespace podium::cli
