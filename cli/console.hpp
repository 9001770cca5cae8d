#pragma once

#include <podium/core/errors.hpp>
#include <podium/transforms/compile.hpp>
#include <string>
#include <string_view>
#include <vector>

#include "arguments.hpp"

namespace podium::cli {

/// Writes to standard output, and throws an `OutputError` if that fails.
void print(std::string_view text);

/// Writes a line to standard error, over any line of progress.
void report(std::string_view line);

/// Reports notes unless the arguments say `--quiet`.
[[nodiscard]] NoteHandler note_handler(const Arguments& arguments);

/// A cache that fits `--max-memory`, and a line of progress if standard error is a terminal.
[[nodiscard]] CompileOptions compile_options(const Arguments& arguments);

/// Rows of cells as aligned text. `alignment` has `<` or `>` for each column.
[[nodiscard]] std::string format_table(const std::vector<std::vector<std::string>>& rows, std::string_view alignment);

}  // namespace podium::cli
