#include "console.hpp"

#include <fmt/core.h>
#include <unistd.h>

#include <algorithm>
#include <chrono>
#include <cstdio>
#include <memory>
#include <podium/formats/detail/output.hpp>

namespace podium::cli {
namespace {

constexpr std::string_view erase_line = "\r\033[K";

void write_error(std::string_view text) { static_cast<void>(std::fwrite(text.data(), 1, text.size(), stderr)); }

/// Redraws one line a few times a second. The cursor returns to its start, so that `report` overwrites it.
class ProgressLine {
 public:
  ProgressLine() = default;
  ProgressLine(const ProgressLine&) = delete;
  ProgressLine& operator=(const ProgressLine&) = delete;
  ~ProgressLine() { write_error(erase_line); }

  void show(const CompileProgress& progress) {
    if (const auto now = Clock::now(); now - shown_ > std::chrono::milliseconds(250)) {
      shown_ = now;
      write_error(fmt::format("{}compiling: {:.0f} s, about {:.1f}%, {} decisions, {} edges\r", erase_line,
                              std::chrono::duration<double>(now - start_).count(), 100 * progress.fraction,
                              progress.decisions, progress.edges));
    }
  }

 private:
  using Clock = std::chrono::steady_clock;
  Clock::time_point start_ = Clock::now();
  Clock::time_point shown_ = start_;
};

}  // namespace

void print(std::string_view text) { detail::write_file("-", text); }

void report(std::string_view line) {
  write_error(fmt::format("{}{}\n", ::isatty(STDERR_FILENO) != 0 ? erase_line : "", line));
}

NoteHandler note_handler(const Arguments& arguments) {
  return [quiet = arguments.quiet](const std::string& note) {
    if (!quiet) {
      report("note: " + note);
    }
  };
}

CompileOptions compile_options(const Arguments& arguments) {
  CompileOptions options;
  if (arguments.max_memory) {
    // The cache's arrays double as they grow, and the circuit needs room too.
    options.cache_bytes = std::min(options.cache_bytes, (*arguments.max_memory << 20U) / 4);
  }
  if (!arguments.quiet && ::isatty(STDERR_FILENO) != 0) {
    options.progress = [line = std::make_shared<ProgressLine>()](const CompileProgress& progress) {
      line->show(progress);
    };
  }
  return options;
}

std::string format_table(const std::vector<std::vector<std::string>>& rows, std::string_view alignment) {
  std::vector<std::size_t> widths(alignment.size());
  for (const auto& row : rows) {
    for (std::size_t column = 0; column < row.size(); ++column) {
      widths[column] = std::max(widths[column], row[column].size());
    }
  }
  std::string text;
  for (const auto& row : rows) {
    for (std::size_t column = 0; column < row.size(); ++column) {
      const std::string padding(widths[column] - row[column].size(), ' ');
      text += (alignment[column] == '>' ? padding + row[column] : row[column] + padding) + "  ";
    }
    text.erase(text.find_last_not_of(' ') + 1).push_back('\n');
  }
  return text;
}

}  // namespace podium::cli
