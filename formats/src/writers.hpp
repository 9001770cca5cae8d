#pragma once

#include <podium/formats/detail/output.hpp>
#include <podium/formats/write.hpp>

/// One writer for each format. `write.cpp` picks among them.
namespace podium::detail {

/// The nnf writers take a circuit with no inner constants.
void write_c2d(TextWriter& out, const Circuit& circuit);
void write_d4(TextWriter& out, const Circuit& circuit);

void write_cnf(TextWriter& out, const Circuit& circuit, const WriteOptions& options);
void write_wcnf(TextWriter& out, const Circuit& circuit, const WriteOptions& options);
void write_blif(TextWriter& out, const Circuit& circuit, const WriteOptions& options);
void write_dot(TextWriter& out, const Circuit& circuit, const WriteOptions& options);

}  // namespace podium::detail
