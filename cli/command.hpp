#pragma once

#include <cstdint>
#include <string_view>
#include <vector>

#include "arguments.hpp"

namespace podium::cli {

enum ExitStatus : std::uint8_t { Done = 0, BadInput = 1, BadUsage = 2, LimitReached = 3 };

/// The groups of options that a command can take, each declared once in `command_line.cpp`.
enum class Takes : std::uint8_t {
  Input,
  Weights,
  K,
  Assume,
  Json,
  Models,
  Method,
  Sampling,
  Checking,
  Output,
  Passes,
  Drawing,
  Picture
};

struct Command {
  std::string_view name;
  std::string_view summary;
  std::string_view examples;
  std::vector<Takes> options;
  ExitStatus (*run)(const Arguments&);
};

Command topk_command();
Command values_command();
Command sample_command();
Command count_command();
Command check_command();
Command stats_command();
Command run_command();
Command convert_command();
Command compile_command();
Command draw_command();
Command stream_command();
Command passes_command();

}  // namespace podium::cli
