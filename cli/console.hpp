#pragma once

#include <functional>
#include <string>
#include <string_view>

namespace podium::cli {

/// Writes to standard output, and throws an `OutputError` if that fails.
void print(std::string_view text);

/// Gathers many small pieces for `print`.
class Printer {
 public:
  Printer& operator<<(std::string_view text) {
    if (pending_.append(text).size() > capacity) {
      flush();
    }
    return *this;
  }

  void flush();

 private:
  static constexpr std::size_t capacity = std::size_t{1} << 17U;

  std::string pending_;
};

/// Writes a line to standard error, over any line of progress.
void report(std::string_view line);

/// Shows how far the work is, a few times a second on one line. Empty unless standard error is a terminal.
[[nodiscard]] std::function<void(const std::string&)> progress_line();

}  // namespace podium::cli
