#pragma once

#include <podium/core/errors.hpp>
#include <string_view>

#include "arguments.hpp"

namespace podium::cli {

/// Writes to standard output, and throws an `OutputError` if that fails.
void print(std::string_view text);

/// Writes a line to standard error, over any line of progress.
void report(std::string_view line);

/// Replaces the line of progress on a terminal. The cursor returns to its start, so that `report` overwrites it.
void show_progress(std::string_view line);

/// Reports notes unless the arguments say `--quiet`.
[[nodiscard]] NoteHandler note_handler(const Arguments& arguments);

}  // namespace podium::cli
