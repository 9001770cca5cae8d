#include <podium/core/text.hpp>

#include "support/catch.hpp"
#include "support/shell.hpp"

namespace podium::test {
namespace {

TEST_CASE("the files of release 1.0 open, and its commands answer as they did") {
  const Shell shell;
  shell.output("cp -r '" PODIUM_SOURCE_DIR "'/tests/released/{transcript.txt,files/*} .");
  const std::string transcript = shell.read("transcript.txt");
  std::string replayed;
  for (const std::string_view line : text::split(transcript, '\n')) {
    if (line.starts_with("$ ")) {
      const Outcome outcome = shell.run(std::string(line.substr(2)));
      replayed += std::string(line) + '\n' + outcome.out +
                  (outcome.status == 0 ? "" : "exit " + std::to_string(outcome.status) + '\n');
      REQUIRE(transcript.substr(0, replayed.size()) == replayed);
    }
  }
  CHECK(replayed.size() == transcript.size());
}

TEST_CASE("the WCNF of release 1.0 opens, with its names and its ranking") {
  const Shell shell;
  const std::string files = PODIUM_SOURCE_DIR "/tests/released/files/";
  const auto best = [&](const std::string& arguments) {
    return shell.output("cd '" + files + "' && podium topk " + arguments + " -k 5 --csv | cut -d, -f3-");
  };
  CHECK(best("converted.wcnf") == best("picnic.cnf -w picnic.csv --column joy"));
}

}  // namespace
}  // namespace podium::test
