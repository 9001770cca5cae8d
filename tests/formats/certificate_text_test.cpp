#include <podium/formats/write.hpp>

#include "support/catch.hpp"
#include "support/generators.hpp"
#include "support/samples.hpp"

namespace podium::test {
namespace {

TEST_CASE("DOT and BLIF keep a certificate") {
  const Format format = GENERATE(Format::Dot, Format::Blif);
  const Variable variables = GENERATE(0U, 3U, 2'000U);
  Certificate certificate{.is_product = variables == 3};
  for (std::size_t index = 0; index < literal_count(variables); ++index) {
    certificate.weights.push_back(index % 2 == 0 ? index : Certificate::modulus - index);
  }
  const Circuit circuit = circuit_of({}, variables);
  CHECK(parse_circuit(format_circuit(circuit, format, {.certificate = certificate})).certificate == certificate);
  CHECK(!parse_circuit(format_circuit(circuit, format)).certificate);
}

TEST_CASE("a malformed certificate is skipped with a note") {
  std::string words =
      GENERATE("sum", "most 0", "sum 2 1", "sum 1 -1", "sum 1 1x", "sum 1 2305843009213693951", "sum 3 1 1 1");
  const std::string blif = lines(".inputs a/.outputs a/# podium certificate " + words);
  std::ranges::replace(words, ' ', '|');
  for (const std::string& text : {blif, "digraph { certificate=\"" + words + "\"; a }"}) {
    CHECK(!parse_circuit(text).certificate);
    check_contains(notes_on(text), "skipping the certificate");
  }
}

}  // namespace
}  // namespace podium::test
