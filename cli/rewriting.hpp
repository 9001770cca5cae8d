#pragma once

#include <podium/transforms/pipeline.hpp>

#include "arguments.hpp"

namespace podium::cli {

/// Reads the input, runs a pipeline and writes the output: all of `run`, `compile` and `convert`.
void rewrite_file(const Pipeline& requested, const Arguments& arguments);

}  // namespace podium::cli
