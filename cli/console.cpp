#include "console.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <chrono>
#include <cstdio>
#include <memory>
#include <podium/formats/output.hpp>

namespace podium::cli {
namespace {

constexpr std::string_view erase_line = "\r\033[K";

void write_error(std::string_view text) { static_cast<void>(std::fwrite(text.data(), 1, text.size(), stderr)); }

bool has_terminal() { return ::isatty(STDERR_FILENO) != 0; }

class ProgressLine {
 public:
  ProgressLine() = default;
  ProgressLine(const ProgressLine&) = delete;
  ProgressLine& operator=(const ProgressLine&) = delete;
  ~ProgressLine() { write_error(erase_line); }

  void show(const std::string& text) {
    if (const auto now = Clock::now(); now - shown_ > std::chrono::milliseconds(250)) {
      shown_ = now;
      write_error(
          fmt::format("{}{:.0f} s: {}\r", erase_line, std::chrono::duration<double>(now - start_).count(), text));
    }
  }

 private:
  using Clock = std::chrono::steady_clock;

  Clock::time_point start_ = Clock::now();
  Clock::time_point shown_ = start_;
};

}  // namespace

void print(std::string_view text) {
  if (::isatty(STDOUT_FILENO) != 0 && has_terminal()) {
    write_error(erase_line);
  }
  write_file("-", text);
}

void Printer::flush() {
  print(pending_);
  pending_.clear();
}

void report(std::string_view line) { write_error(fmt::format("{}{}\n", has_terminal() ? erase_line : "", line)); }

std::function<void(const std::string&)> progress_line() {
  if (!has_terminal()) {
    return {};
  }
  return [line = std::make_shared<ProgressLine>()](const std::string& text) { line->show(text); };
}

}  // namespace podium::cli
