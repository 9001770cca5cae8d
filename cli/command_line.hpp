#pragma once

#include <span>

#include "command.hpp"

namespace podium::cli {

/// Fills `arguments` and returns the command to run, or nothing after printing help or the version.
/// Throws a `UsageError` for a bad command line.
[[nodiscard]] const Command* parse_command_line(std::span<const char* const> words, std::span<const Command> commands,
                                                Arguments& arguments);

}  // namespace podium::cli
