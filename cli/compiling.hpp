#pragma once

#include <podium/transforms/compile.hpp>

#include "arguments.hpp"

namespace podium::cli {

/// A cache that fits `--max-memory`, and a line of progress if standard error is a terminal.
[[nodiscard]] CompileOptions compile_options(const Arguments& arguments);

}  // namespace podium::cli
