#include "console.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <cstdio>
#include <podium/formats/detail/output.hpp>

namespace podium::cli {
namespace {

constexpr std::string_view erase_line = "\r\033[K";

void write_error(std::string_view text) { static_cast<void>(std::fwrite(text.data(), 1, text.size(), stderr)); }

}  // namespace

void print(std::string_view text) { detail::write_file("-", text); }

void report(std::string_view line) {
  write_error(fmt::format("{}{}\n", ::isatty(STDERR_FILENO) != 0 ? erase_line : "", line));
}

void show_progress(std::string_view line) { write_error(fmt::format("{}{}\r", erase_line, line)); }

NoteHandler note_handler(const Arguments& arguments) {
  return [quiet = arguments.quiet](const std::string& note) {
    if (!quiet) {
      report("note: " + note);
    }
  };
}

}  // namespace podium::cli
