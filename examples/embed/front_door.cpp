// The three most comfortable e-bikes for 3,000 at most. Usage: front_door ebike.uvl
#include <fmt/ranges.h>

#include <podium/reasoner/reasoner.hpp>

int main(int argc, char** argv) try {
  if (argc != 2) {
    return 2;
  }
  const auto bike = podium::Reasoner::open(argv[1]);
  for (const auto& best : bike.top({.k = 3, .column = "comfort", .at_most = {{"price", "3000"}}})) {
    fmt::print("{}: {}\n", best.value, fmt::join(best.selected, ", "));
  }
} catch (const std::exception& error) {
  std::fputs(error.what(), stderr);
  return 1;
}
