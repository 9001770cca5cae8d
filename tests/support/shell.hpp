#pragma once

#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

namespace podium::test {

struct Outcome {
  int status = 0;
  std::string out;
  std::string err;
};

/// A temporary folder in which to run commands. It starts with a copy of the project's examples.
class Shell {
 public:
  Shell();
  Shell(const Shell&) = delete;
  Shell& operator=(const Shell&) = delete;
  ~Shell();

  [[nodiscard]] std::string path(const std::string& name) const { return (folder_ / name).string(); }
  void write(const std::string& name, std::string_view content) const;
  [[nodiscard]] std::string read(const std::string& name) const;
  /// Sorted, hidden ones included.
  [[nodiscard]] std::vector<std::string> files() const;

  /// Runs a line of bash in the folder, with the podium under test first on the path.
  Outcome run(const std::string& command) const;  // NOLINT(modernize-use-nodiscard): often run for its effect.
  /// The standard output of a command. Throws if it fails.
  std::string output(const std::string& command) const;  // NOLINT(modernize-use-nodiscard)

 private:
  std::filesystem::path base_;
  std::filesystem::path folder_;
};

/// The text of each `"field":"..."` in JSON lines.
[[nodiscard]] std::vector<std::string> json_fields(const std::string& lines, const std::string& field);

[[nodiscard]] std::size_t occurrences(std::string_view text, std::string_view part);

}  // namespace podium::test
