#include <filesystem>
#include <fstream>
#include <sstream>

#include "support/catch.hpp"
#include "targets.hpp"

namespace podium::test {
namespace {

TEST_CASE("the fuzzers' seeds and past findings are handled cleanly") {
  std::size_t inputs = 0;
  for (const auto& entry : std::filesystem::recursive_directory_iterator(PODIUM_SOURCE_DIR "/tests/fuzz/inputs")) {
    if (entry.is_regular_file()) {
      std::ostringstream data;
      data << std::ifstream(entry.path(), std::ios::binary).rdbuf();
      CAPTURE(entry.path().string());
      CHECK_NOTHROW(fuzz(entry.path().parent_path().filename().string(), data.str()));
      ++inputs;
    }
  }
  CHECK(inputs >= 9);
}

}  // namespace
}  // namespace podium::test
