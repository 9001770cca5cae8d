#pragma once

#include "arguments.hpp"

namespace podium::cli {

/// Makes the process end at once, with a message, on Ctrl-C, at `--timeout`, above `--max-memory` and when GMP
/// runs out of memory; and quietly when the reader of standard output has gone.
///
/// No clean-up is needed, because an output file has no name until it is complete.
void install_guards(const Arguments& arguments);

}  // namespace podium::cli
