#include <fmt/format.h>

#include <podium/core/check.hpp>
#include <podium/core/detail/support/messages.hpp>
#include <podium/core/detail/support/text.hpp>
#include <podium/core/determinism.hpp>
#include <podium/formats/detail/unicode.hpp>
#include <podium/transforms/equivalence.hpp>

#include "../command.hpp"
#include "../comparison.hpp"
#include "../console.hpp"
#include "../input.hpp"
#include "../model_printer.hpp"

namespace podium::cli {
namespace {

struct Finding {
  std::string_view property;
  Verdict verdict = Verdict::Holds;
  std::string reason = {};
  std::optional<Model> witness = {};
};

/// Prints a finding at once, as the next may take long, and returns the exit status that it stands for.
ExitStatus show(const Finding& finding, const Variables& variables, bool json) {
  const bool violated = finding.verdict == Verdict::Violated;
  const std::string_view status = violated ? "violated" : finding.verdict == Verdict::Holds ? "holds" : "unknown";
  std::string text = json ? fmt::format(R"({{"property":"{}","status":"{}")", finding.property, status)
                          : fmt::format("{:<15}{}", finding.property, status);
  if (!finding.reason.empty()) {
    text += json ? R"(,"reason":)" + detail::json_string(finding.reason) : "  " + finding.reason;
  }
  if (finding.witness && json) {
    std::vector<std::string> literals;
    for (Variable variable = 1; variable <= finding.witness->variable_count(); ++variable) {
      literals.push_back(std::to_string(finding.witness->literal(variable).dimacs()));
    }
    text += fmt::format(R"(,"witness":[{}])", detail::join(literals, ","));
  } else if (finding.witness) {
    text += fmt::format("\n{:<15}witness, with all others false: {}", "", describe_model(*finding.witness, variables));
  }
  print(text + (json ? "}\n" : "\n"));
  return violated ? BadInput : finding.verdict == Verdict::Holds ? Done : LimitReached;
}

ExitStatus check_properties(const Arguments& arguments) {
  const Document document = read_input(arguments).document;
  const Circuit& circuit = document.circuit;
  const auto about = [&](NodeId node, std::string_view fault) {
    return detail::locate(document.source.position(node), fmt::format("{} {}", document.source.describe(node), fault));
  };
  const auto at_node = [&](std::string_view property, std::optional<NodeId> node, std::string_view fault) {
    const Finding finding = node ? Finding{property, Verdict::Violated, about(*node, fault)} : Finding{property};
    return show(finding, circuit.variables(), arguments.json);
  };
  const auto at_variable = [&](std::string_view property, std::optional<Violation> violation, std::string_view fault) {
    const std::string variable =
        violation ? detail::displayable(circuit.variables().label(violation->variable), 60) : "";
    return at_node(property, violation ? std::optional(violation->node) : std::nullopt,
                   fmt::format("{} variable {}", fault, variable));
  };
  const ExitStatus decomposable =
      at_variable("decomposable", find_decomposability_violation(circuit), "is an AND whose parts share");
  const Determinism determinism = settle_determinism(circuit, arguments.max_conflicts);
  Finding overlap{"deterministic", determinism.verdict};
  if (determinism.verdict == Verdict::Violated) {
    overlap.reason = about(determinism.node, "is an OR with two branches that hold at once");
    overlap.witness = determinism.witness;
  }
  const ExitStatus deterministic = show(overlap, circuit.variables(), arguments.json);
  // No query needs these three, so they do not decide the exit status.
  at_variable("smooth", find_smoothness_violation(circuit), "has a branch without");
  at_node("binary", find_nonbinary_gate(circuit), "does not have two children");
  at_node("reduced", find_inner_constant(circuit), "is a constant");
  return decomposable != Done ? decomposable : deterministic;
}

ExitStatus check_against_other(const Arguments& arguments) {
  const auto [first, second] = read_comparable_circuits(arguments);
  const Comparison comparison = check_equivalence(first, second, arguments.max_conflicts);
  Finding finding{"equivalent", comparison.verdict};
  if (comparison.verdict == Verdict::Violated) {
    const bool in_first = evaluate(first, comparison.witness)[first.root()];
    finding.reason =
        fmt::format("they differ on a model of {} that {} lacks", in_first ? arguments.file : arguments.equivalent,
                    in_first ? arguments.equivalent : arguments.file);
    finding.witness = comparison.witness;
  }
  return show(finding, first.variables(), arguments.json);
}

ExitStatus check(const Arguments& arguments) {
  return arguments.equivalent.empty() ? check_properties(arguments) : check_against_other(arguments);
}

}  // namespace

Command check_command() {
  return {"check",
          "Prove that a circuit is a d-DNNF, or equivalent to another, or show why not",
          "  podium check shop.nnf\n"
          "  podium check shop.nnf --equivalent shop.cnf",
          {Takes::Input, Takes::Checking, Takes::Json},
          check};
}

}  // namespace podium::cli
