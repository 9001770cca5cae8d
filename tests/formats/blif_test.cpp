#include <fmt/format.h>

#include "support/catch.hpp"
#include "support/generators.hpp"
#include "support/samples.hpp"

namespace podium::test {
namespace {

std::string netlist(const std::string& body) { return lines(".model top/.inputs p q r/.outputs z/" + body); }

TEST_CASE("BLIF covers of every form are read") {
  CHECK(models_of(netlist(".names p q r z/000 0/.end/")) == 7);
  CHECK(models_of(netlist(".names p q z/10 1/01 1/")) == 4);
  CHECK(models_of(netlist(".names z/")) == 0);
  CHECK(models_of(netlist(".names z/1/")) == 8);
  CHECK(models_of(netlist(".names p z/- 0/")) == 0);
  CHECK(models_of(netlist(
            ".names n \\/ r z # comment/01 1#too/.names p q n/11 1/.cname g/.attr src \"x y\"/.param P 1/")) == 3);
  CHECK(models_of(netlist(".names p q t/00 1/.conn t z/")) == 2);
  CHECK(models_of(lines(".inputs p q/.outputs q/")) == 2);
  CHECK(models_of(netlist(".names p q t/11 1/.names t z/0 1/"), {.root = "t"}) == 2);
}

TEST_CASE("subcircuits are flattened and latches cut") {
  const std::string both = ".end/.model both/.inputs a b/.outputs y/.names a b y/11 1/.end/";
  CHECK(models_of(netlist(".subckt all a=p b=q c=r y=z/.end/.model all/.inputs a b c/.outputs y/"
                          ".subckt both a=a b=b y=t/.subckt both b=t a=c y=y/" +
                          both)) == 1);
  const std::string counter = netlist(".latch next state re p 0/.names state q next/11 1/.names state z/1 1/");
  CHECK(parse_circuit(counter).circuit.variables().name(4) == "state");
  CHECK(models_of(counter, {.root = "next"}) == 4);
  check_contains(notes_on(counter), "f:4: latches are cut");
  const std::string extras = netlist(".default_input_arrival 0 0/.names p z/1 1/.exdc/.inputs p/.names p z/0 1/.end/");
  CHECK(models_of(extras) == 4);
  check_contains(notes_on(extras), "f:4: skipping delay");
  check_contains(notes_on(extras), "f:7: skipping the external don't-cares");
}

TEST_CASE("faults in BLIF files are reported with their line") {
  check_contains(fault_in(netlist(".names p lost z/11 1/")), "f:4: nothing drives the net 'lost'");
  check_contains(fault_in(netlist("")), "f:3: nothing drives the net 'z'");
  check_contains(fault_in(netlist(".names p z/1 1/.names q z/0 1/")), "f:6: the net 'z' has two drivers");
  check_contains(fault_in(netlist(".names p z/1 1/.names q p/1 1/")), "f:6: the net 'p' has two drivers");
  check_contains(fault_in(netlist(".names p q z/10 0/01 1/")), "f:6: this cover has rows for both 0 and 1");
  check_contains(fault_in(netlist(".names p q z/1 1/")), "f:5: expected a row");
  check_contains(fault_in(netlist(".names t z/1 1/.names z t/1 1/")), "combinational loop");
  check_contains(fault_in(netlist(".gate nand2 A=p B=q O=z/")), "f:4: .gate needs a cell library");
  check_contains(fault_in(netlist(".frobnicate/")), "f:4: unknown directive");
  check_contains(fault_in(netlist("11 1/")), "f:4:");
  check_contains(fault_in(netlist(".subckt absent y=z/")), "f:4: the file does not define the model 'absent'");
  check_contains(fault_in(netlist(".subckt top z=z/")), "contains itself");
  check_contains(fault_in(netlist(".subckt s x=z/.end/.model s/.outputs y/.names y/")),
                 "f:4: the model 's' has no port 'x'");
  check_contains(fault_in(lines(".inputs p q/.outputs q p/")), "pick one with --root");
  check_contains(fault_in(netlist(".names z/"), {.root = "zz"}), "there is no net 'zz'");
}

TEST_CASE("an exponential expansion of subcircuits is refused at once") {
  std::string text;
  for (int level = 0; level < 60; ++level) {
    text += lines(fmt::format(".model m{0}/.inputs a/.outputs y/.subckt m{1} a=a y=t/.subckt m{1} a=t y=y/.end/", level,
                              level + 1));
  }
  check_contains(fault_in<LimitError>(text + lines(".model m60/.inputs a/.outputs y/.conn a y/")), "above the limit");
}

}  // namespace
}  // namespace podium::test
