#pragma once

#include <span>

#include "command.hpp"

namespace podium::cli {

/// The job that a command line asks for, or nothing after printing help or the version.
/// Throws a `UsageError` for a bad command line.
[[nodiscard]] std::unique_ptr<Job> parse_command_line(std::span<const char* const> words);

}  // namespace podium::cli
