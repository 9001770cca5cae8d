#include "targets.hpp"

#include <podium/core/check.hpp>
#include <podium/core/count.hpp>
#include <podium/formats/read.hpp>
#include <podium/formats/weights.hpp>
#include <podium/formats/write.hpp>
#include <podium/transforms/pipeline.hpp>
#include <stdexcept>

#include "../../cli/stream/request.hpp"

namespace podium::test {
namespace {

void require(bool condition, const char* invariant) {
  if (!condition) {
    throw std::logic_error(invariant);
  }
}

/// Runs `action` on data that has been accepted, when not even podium's own errors are expected.
template <class Action>
void must_succeed(Action action) {
  try {
    action();
  } catch (const Error& error) {
    throw std::logic_error(error.what());
  }
}

Variables fuzz_variables() { return Variables(6, {"bank", "c", "two words", "Größe", "7"}); }

void fuzz_circuit(std::string_view data, std::optional<Format> format) {
  const Document document = parse_circuit(data, "fuzz", {.format = format});
  const Circuit& circuit = document.circuit;
  if (circuit.variable_count() > 300 || circuit.edge_count() > 2000) {
    return;
  }
  must_succeed([&] {
    const Model model(circuit.variable_count());
    const auto target = static_cast<Format>(data.size() % 5);
    const Circuit back = parse_circuit(format_circuit(circuit, target == Format::D4Certified ? Format::D4 : target,
                                                      {document.annotations}))
                             .circuit;
    require(back.variable_count() == circuit.variable_count(), "writing changed the variables");
    require(evaluate(back, model)[back.root()] == evaluate(circuit, model)[circuit.root()],
            "writing changed the function");
    if (is_decomposable(circuit) && unproved_disjunctions(circuit).empty()) {
      require(count_models(back) == count_models(circuit), "writing changed the count");
    }
  });
}

void fuzz_weights(std::string_view data) {
  const auto kind = static_cast<SemigroupKind>(data.size() % 5);
  WeightOptions options{.cachet = kind == SemigroupKind::Product};
  if (kind == SemigroupKind::Lex) {
    options.columns = {"price", "2"};
  }
  const auto columns = parse_weights(data, "fuzz", fuzz_variables(), options);
  require(!make_objective(6, columns, {kind, false, OtherLiteral::Complement}).value_of(Model(6)).empty(), "no value");
}

void fuzz_pipeline(std::string_view data) {
  const std::string text = Pipeline::parse(data).text();
  must_succeed([&] { require(Pipeline::parse(text).text() == text, "printing changed the pipeline"); });
}

}  // namespace

void fuzz(std::string_view target, std::string_view data) {
  try {
    if (target == "weights") {
      fuzz_weights(data);
    } else if (target == "pipeline") {
      fuzz_pipeline(data);
    } else if (target == "request") {
      cli::Request request;
      cli::parse_request(data, fuzz_variables(), request);
    } else {
      require(target == "any" || format_named(target), "unknown target");
      fuzz_circuit(data, format_named(target));
    }
  } catch (const Error& error) {
    require(!error.cause().empty(), "an error without a cause");
  }
}

}  // namespace podium::test
