#include "compiling.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <algorithm>
#include <chrono>
#include <memory>

#include "console.hpp"

namespace podium::cli {
namespace {

/// Redraws one line a few times a second.
class ProgressLine {
 public:
  ProgressLine() = default;
  ProgressLine(const ProgressLine&) = delete;
  ProgressLine& operator=(const ProgressLine&) = delete;
  ~ProgressLine() { show_progress(""); }

  void show(const CompileProgress& progress) {
    if (const auto now = Clock::now(); now - shown_ > std::chrono::milliseconds(250)) {
      shown_ = now;
      show_progress(fmt::format("compiling: {:.0f} s, about {:.1f}%, {} decisions, {} edges",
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

}  // namespace podium::cli
