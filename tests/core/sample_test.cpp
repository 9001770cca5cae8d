#include <map>
#include <podium/core/builder.hpp>
#include <podium/core/sample.hpp>

#include "support/catch.hpp"
#include "support/generators.hpp"

namespace podium::test {
namespace {

TEST_CASE("samples are uniform over the models") {
  const int seed = GENERATE(range(0, 100));
  Random random(seed);
  const Circuit circuit = random_ddnnf(random);
  const Assumptions assumptions = random_assumptions(random, circuit.variable_count());
  const std::vector<Assignment> models = truth_table(circuit, assumptions);
  const Sampler sampler(circuit, assumptions);
  REQUIRE(sampler.has_models() == !models.empty());

  constexpr std::size_t draws_per_model = 100;
  std::mt19937_64 generator(static_cast<std::uint64_t>(seed));
  std::map<Assignment, double> tally;
  for (std::size_t draw = 0; draw < draws_per_model * models.size(); ++draw) {
    ++tally[assignment_of(sampler.draw(generator))];
  }
  std::vector<Assignment> drawn;
  double chi_square = 0;
  for (const auto& [model, count] : tally) {
    drawn.push_back(model);
    chi_square += (count - draws_per_model) * (count - draws_per_model) / draws_per_model;
  }
  CHECK(drawn == models);
  // Five standard deviations above the mean, and a margin for the long tail of few degrees of freedom.
  const auto freedom = static_cast<double>(models.size());
  CHECK(chi_square < freedom + 5 * std::sqrt(2 * freedom) + 8);
}

TEST_CASE("a draw that lands on a rounded threshold is settled exactly") {
  // The first branch has a third of the models, and 2^64 / 3 is 0x5555555555555555 and one third.
  CircuitBuilder builder(Variables(2));
  const NodeId rare = builder.add_and({builder.literal({1, false}), builder.literal({2, true})});
  const NodeId root = builder.add_or({rare, builder.literal({1, true})});
  const Sampler sampler(std::move(builder).build(root));
  const auto takes_first_branch = [&](std::vector<std::uint64_t> words) {
    std::size_t next = 0;
    return !sampler.draw([&] { return words.at(next++); })[1];
  };
  constexpr std::uint64_t threshold = 0x5555555555555555;
  CHECK(takes_first_branch({0, threshold - 1}));
  CHECK_FALSE(takes_first_branch({0, threshold + 1}));
  CHECK(takes_first_branch({0, threshold, 0}));
  CHECK_FALSE(takes_first_branch({0, threshold, 1}));
  CHECK_FALSE(takes_first_branch({0, threshold, 2}));
  CHECK(takes_first_branch({0, threshold, 3, 0}));
}

TEST_CASE("there is nothing to draw from a circuit without models") {
  std::mt19937_64 generator;
  CHECK_THROWS_AS(Sampler(eshop(), {{3, true}, {4, true}}).draw(generator), UsageError);
}

}  // namespace
}  // namespace podium::test
