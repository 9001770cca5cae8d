#include <fcntl.h>
#include <unistd.h>

#include <podium/core/stop.hpp>
#include <podium/formats/output.hpp>
#include <podium/formats/write.hpp>

#include "support/catch.hpp"
#include "support/generators.hpp"
#include "support/samples.hpp"
#include "support/shell.hpp"

namespace podium::test {
namespace {

TEST_CASE("every format is read in any encoding, line ending and packing") {
  const Shell shell;
  const Circuit circuit = eshop().with_variables(Variables(4, {"bank", "Größe", "high", "standard"}));
  const Format format = GENERATE(Format::C2d, Format::D4, Format::Blif, Format::Dot, Format::Cnf);
  const std::string clean = format_circuit(circuit, format);
  shell.write("clean", clean);
  const std::string expected = format_circuit(parse_circuit(clean).circuit, Format::Dot);
  for (const char* filter :
       {"sed 's/$/\\r/'", "tr '\\n' '\\r'", "head -c -1", R"(sed '1s/^/\xEF\xBB\xBF/')", "iconv -f UTF-8 -t UTF-16",
        "iconv -f UTF-8 -t UTF-16BE", "iconv -f UTF-8 -t UTF-32", "gzip", "xz", "iconv -f UTF-8 -t UTF-16 | gzip",
        "(dd bs=1 count=9 | gzip; gzip)", "(gzip; head -c 1 /dev/zero)", "(gzip; head -c 200000 /dev/zero)"}) {
    CAPTURE(filter);
    const std::string changed = shell.output(std::string("cat clean | ") + filter);
    CHECK(format_circuit(parse_circuit(changed).circuit, Format::Dot) == expected);
  }
}

TEST_CASE("line endings and characters may straddle the reader's blocks") {
  const Shell shell;
  std::string text;
  for (int line = 0; line < 40'000; ++line) {
    text += line % 3 == 0 ? "c 𝄞\r\n" : "c\r\n";
  }
  shell.write("long", text + "nnf 1 0 1\r\nL 2\r\n");
  check_contains(fault_in(shell.read("long")), "f:40002:");
  check_contains(fault_in(shell.output("iconv -f UTF-8 -t UTF-16 long")), "f:40002:");
}

TEST_CASE("damaged or unreadable input is refused") {
  const Shell shell;
  check_contains(fault_in(""), "f:1: the file is empty");
  check_contains(fault_in(std::string("nnf 1 0 1\nL\0 1", 14)), "f:2: a zero byte");
  check_contains(fault_in(shell.output("gzip < eshop.nnf | head -c -6")), "the gzip data is damaged or cut short");
  check_contains(fault_in(shell.output("xz < eshop.nnf | head -c -6")), "the xz data is damaged or cut short");
  check_contains(fault_in(shell.output("iconv -t UTF-16 eshop.nnf | head -c -1")), "UTF-16LE data is damaged");
  check_contains(error_of([&] { return read_circuit(shell.path("absent")); }), "absent: cannot read: No such file");
  check_contains(error_of([&] { return read_circuit(shell.path(".")); }), "cannot read: Is a directory");
}

TEST_CASE("data that unpacks without end is refused at the limit") {
  const Shell shell;
  shell.output(R"(printf 'c %065533d\n' 0 > line; for _ in $(seq 128); do cat line; done | xz -1 > part
                  { echo 'nnf 1 0 1' | xz; for _ in $(seq 40); do cat part; done; } > bomb)");
  check_contains(error_of<LimitError>([&] { return read_circuit(shell.path("bomb")); }), "grows past the limit");
}

TEST_CASE("output is packed by its extension") {
  const Shell shell;
  const std::string plain = format_circuit(decision_chain(30'000), Format::C2d);
  write_circuit(shell.path("out.nnf.gz"), decision_chain(30'000), Format::C2d);
  write_circuit(shell.path("out.nnf.xz"), decision_chain(30'000), Format::C2d);
  CHECK((shell.output("gzip -dc out.nnf.gz") == plain));
  CHECK((shell.output("xz -dc out.nnf.xz") == plain));
  CHECK(format_of_path("dir.x/OUT.Blif.xz") == Format::Blif);
}

TEST_CASE("a large packed file, which another thread unpacks, reads whole and fails cleanly") {
  const Shell shell;
  const std::string plain = format_circuit(decision_chain(60'000), Format::C2d);
  shell.write("plain", plain);
  shell.output("gzip -1 < plain > whole; head -c -9000 whole > cut; sed '5s/.*/X/' plain | gzip -1 > faulty");
  CHECK((format_circuit(read_circuit(shell.path("whole")).circuit, Format::C2d) == plain));
  check_contains(error_of([&] { return read_circuit(shell.path("cut")); }), "the gzip data is damaged or cut short");
  check_contains(error_of([&] { return read_circuit(shell.path("faulty")); }), "faulty:5: expected a node");
}

TEST_CASE("a failed write leaves the old file and nothing else") {
  const Shell shell;
  shell.write("out", "precious");
  const auto before = shell.files();
  CHECK_THROWS_AS(write_circuit(shell.path("out"), eshop(), Format::D4Certified), UsageError);
  CHECK_THROWS_AS(write_circuit(shell.path("no/such/folder"), eshop(), Format::C2d), OutputError);
  CHECK(shell.read("out") == "precious");
  CHECK(shell.files() == before);
}

TEST_CASE("writing goes through a link and keeps the file's permissions") {
  const Shell shell;
  shell.output("touch real && chmod 640 real && ln -s real link");
  write_circuit(shell.path("link"), eshop(), Format::C2d);
  CHECK(shell.output("test -L link && stat -c %a real && head -1 real") == "640\nnnf 18 18 4\n");
}

TEST_CASE("an open descriptor is written in place, by any of its names") {
  const Shell shell;
  shell.write("log", "before\n");
  const int descriptor = ::open(shell.path("log").c_str(), O_WRONLY | O_APPEND | O_CLOEXEC);
  const std::string number = std::to_string(descriptor);
  shell.output("ln -s /dev/fd/" + number + " link");
  for (const std::string& path : {"/dev/fd/" + number, "/proc/self/fd/" + number, shell.path("link")}) {
    check_output_path(path);
    write_file(path, "more\n");
  }
  CHECK(::write(descriptor, "after\n", 6) == 6);
  ::close(descriptor);
  CHECK(shell.read("log") == "before\nmore\nmore\nmore\nafter\n");
  CHECK_THROWS_AS(check_output_path("/dev/fd/" + number), OutputError);

  const int reading = ::open(shell.path("log").c_str(), O_RDONLY | O_CLOEXEC);
  CHECK_THROWS_AS(check_output_path("/dev/fd/" + std::to_string(reading)), OutputError);
  ::close(reading);
  CHECK(shell.output("echo first > errors; podium convert eshop.nnf -o /dev/stderr 2>> errors; head -2 errors") ==
        "first\nnnf 18 18 4\n");
}

TEST_CASE("reading can be stopped") {
  std::stop_source source;
  source.request_stop();
  const StopScope scope({.token = source.get_token()});
  CHECK_THROWS_AS(parse_circuit("c only a comment\n"), LimitError);
  CHECK_THROWS_AS(decision_chain(100), LimitError);
}

}  // namespace
}  // namespace podium::test
