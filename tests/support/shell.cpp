#include "shell.hpp"

#include <sys/wait.h>

#include <algorithm>
#include <cstdlib>
#include <fstream>
#include <sstream>

namespace podium::test {

namespace fs = std::filesystem;

Shell::Shell() {
  std::string pattern = (fs::temp_directory_path() / "podium-test-XXXXXX").string();
  if (::mkdtemp(pattern.data()) == nullptr) {
    throw std::runtime_error("cannot make a temporary folder");
  }
  base_ = pattern;
  folder_ = base_ / "work";
  fs::create_directory(folder_);
  for (const auto& entry : fs::recursive_directory_iterator(PODIUM_SOURCE_DIR "/examples")) {
    if (entry.is_regular_file() && entry.path().string().find("/embed/") == std::string::npos) {
      fs::copy_file(entry.path(), folder_ / entry.path().filename());
    }
  }
}

Shell::~Shell() {
  std::error_code ignored;
  fs::remove_all(base_, ignored);
}

void Shell::write(const std::string& name, std::string_view content) const {
  std::ofstream(path(name), std::ios::binary) << content;
}

std::string Shell::read(const std::string& name) const {
  std::ostringstream content;
  content << std::ifstream(path(name), std::ios::binary).rdbuf();
  return content.str();
}

std::vector<std::string> Shell::files() const {
  std::vector<std::string> names;
  for (const auto& entry : fs::directory_iterator(folder_)) {
    names.push_back(entry.path().filename().string());
  }
  std::ranges::sort(names);
  return names;
}

Outcome Shell::run(const std::string& command) const {
  write("../script", "set -o pipefail\nPATH='" PODIUM_BINARY_DIR "':$PATH\n" + command + '\n');
  const int status =
      std::system(("cd '" + folder_.string() + "' && bash ../script </dev/null >../out 2>../err").c_str());
  return {WEXITSTATUS(status), read("../out"), read("../err")};
}

std::string Shell::output(const std::string& command) const {
  const Outcome outcome = run(command);
  if (outcome.status != 0) {
    throw std::runtime_error(command + " failed with status " + std::to_string(outcome.status) + ": " + outcome.err);
  }
  return outcome.out;
}

std::vector<std::string> json_fields(const std::string& lines, const std::string& field) {
  const std::string key = '"' + field + "\":\"";
  std::vector<std::string> texts;
  for (std::size_t start = lines.find(key); start != std::string::npos; start = lines.find(key, start)) {
    start += key.size();
    texts.push_back(lines.substr(start, lines.find('"', start) - start));
  }
  return texts;
}

std::size_t occurrences(std::string_view text, std::string_view part) {
  std::size_t count = 0;
  for (std::size_t start = text.find(part); start != std::string_view::npos; start = text.find(part, start + 1)) {
    ++count;
  }
  return count;
}

}  // namespace podium::test
