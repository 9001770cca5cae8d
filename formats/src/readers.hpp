#pragma once

#include <podium/formats/read.hpp>

#include "io/fields.hpp"
#include "io/line_reader.hpp"

/// One reader for each format. `read.cpp` picks among them and applies the options on variables and names.
namespace podium::detail {

[[nodiscard]] Document read_c2d(LineReader& reader);
[[nodiscard]] Document read_d4(LineReader& reader, const ReadOptions& options);
[[nodiscard]] Document read_cnf(LineReader& reader, const ReadOptions& options);
[[nodiscard]] Document read_blif(LineReader& reader, const ReadOptions& options);
[[nodiscard]] Document read_dot(LineReader& reader, const ReadOptions& options);

/// The variables of a DIMACS file, which may be its name comments alone, and the inputs of a netlist.
[[nodiscard]] Variables read_cnf_names(LineReader& reader);
[[nodiscard]] Variables read_blif_names(LineReader& reader);

}  // namespace podium::detail
