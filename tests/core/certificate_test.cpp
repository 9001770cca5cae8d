#include <podium/core/certificate.hpp>
#include <podium/core/check.hpp>
#include <podium/core/count.hpp>
#include <podium/core/detail/checks/overlap.hpp>
#include <podium/formats/read.hpp>
#include <podium/formats/write.hpp>
#include <podium/transforms/compile.hpp>
#include <podium/transforms/equivalence.hpp>
#include <podium/transforms/rewrites.hpp>
#include <podium/transforms/topk_transform.hpp>

#include "support/catch.hpp"
#include "support/generators.hpp"

namespace podium::test {
namespace {

TEST_CASE("no certificate proves a circuit deterministic whose branches overlap") {
  int proved = 0;
  for (int seed = 0; seed < 1500; ++seed) {
    Random random(seed);
    const Circuit plain = random_dnnf(random);
    const Circuit circuit = seed % 2 == 0 ? plain : smooth(plain);
    Certificate certificate{random.one_in(2)};
    for (std::size_t literal = random.below(20); literal > 0; --literal) {
      certificate.weights.push_back(random.below(4));
    }
    if (proves_determinism(certificate, circuit)) {
      ++proved;
      REQUIRE(truly_deterministic(circuit));
    }
  }
  CHECK(proved > 100);
}

TEST_CASE("the weights of a top-k transformation prove its result deterministic, also once it is written") {
  const Variable variables = GENERATE(12U, 120U);
  const SemigroupKind semigroup = GENERATE(SemigroupKind::Sum, SemigroupKind::Product);
  Random random(5);
  const Circuit circuit = compile(circuit_of(random_clauses(random, variables, variables / 2, 6), variables));
  std::vector<std::string> weights;
  while (weights.size() < literal_count(variables)) {
    weights.push_back(std::to_string(1 + random.below(6)) + "/3");
  }
  const Preference preference = preference_of(weights, {semigroup});
  const Circuit best = simplify(topk_transform({circuit}, preference.objective(), {20}).circuit);
  const Certificate certificate = make_certificate(variables, preference.columns, preference.options);
  REQUIRE(!is_plainly_deterministic(best));
  CHECK(!proves_determinism({}, best));
  for (const Format format : {Format::Dot, Format::Blif}) {
    const Document back = parse_circuit(format_circuit(best, format, {.certificate = certificate}));
    REQUIRE(back.certificate);
    CHECK(proves_determinism(*back.certificate, back.circuit));
    CHECK(check_equivalence(best, back.circuit, 0).verdict == Verdict::Holds);
  }
}

TEST_CASE("a common overlap is a real one, and makes the count too high") {
  int found = 0;
  for (int seed = 0; seed < 3000; ++seed) {
    Random random(seed);
    const Circuit circuit = random_dnnf(random);
    try {
      const bool overlaps = detail::find_common_overlap(circuit) != no_node;
      found += overlaps ? 1 : 0;
      REQUIRE((!overlaps || count_models(circuit) > truth_table(circuit).size()));
    } catch (const InputError&) {
      REQUIRE(!truly_deterministic(circuit));
    }
  }
  CHECK(found > 5);
}

}  // namespace
}  // namespace podium::test
