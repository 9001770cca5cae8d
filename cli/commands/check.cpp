#include <fmt/format.h>
#include <fmt/ranges.h>

#include <podium/formats/text.hpp>

#include "../command.hpp"
#include "../console.hpp"
#include "../input.hpp"
#include "../model_table.hpp"

namespace podium::cli {
namespace {

std::string status_of(const Finding& finding) {
  return finding.verdict == Verdict::Violated ? "violated" : finding.verdict == Verdict::Holds ? "holds" : "unknown";
}

std::string finding_json(const Finding& finding) {
  return fmt::format(
      R"({{"property":"{}","status":"{}"{}{}}})"
      "\n",
      finding.property, status_of(finding),
      finding.reason.empty() ? "" : R"(,"reason":)" + text::json_string(finding.reason),
      finding.witness ? fmt::format(R"(,"witness":[{}])", fmt::join(finding.witness->literals(), ",")) : "");
}

std::string finding_text(const Finding& finding) {
  return fmt::format(
      "{:<15}{}{}{}\n", finding.property, status_of(finding), finding.reason.empty() ? "" : "  " + finding.reason,
      finding.witness ? fmt::format("\n{:<15}witness, with all others false: {}", "", describe_model(*finding.witness))
                      : "");
}

class CheckJob final : public Job {
  void declare(Options& options) override {
    input_.declare_file(options);
    options.text("--equivalent", "OTHER", other_, "Compare the models with those of another file instead");
    options.number("--max-conflicts", "N", max_conflicts_, "Answer 'unknown' after this much SAT effort");
    declare_style(options, style_);
  }

  ExitStatus run() override {
    if (!other_.empty()) {
      const auto [first, second] = input_.open_beside(other_);
      start(first);
      return show(first.compare(second, max_conflicts_));
    }
    const Reasoner reasoner = input_.open().reasoner;
    start(reasoner);
    const ExitStatus decomposable = show(reasoner.check(Property::Decomposable));
    const ExitStatus deterministic = show(reasoner.check(Property::Deterministic, max_conflicts_));
    // No query needs these three, so they do not decide the exit status.
    for (const Property property : {Property::Smooth, Property::Binary, Property::Reduced}) {
      static_cast<void>(show(reasoner.check(property)));
    }
    return decomposable != Done ? decomposable : deterministic;
  }

  void start(const Reasoner& reasoner) const {
    if (style_ == Style::Csv) {
      print(fmt::format("{}property,status,reason,witness\n", csv_start(reasoner.variables(), {})));
    }
  }

  /// Prints a finding at once, as the next may take long, and returns the exit status that it stands for.
  [[nodiscard]] ExitStatus show(const Finding& finding) const {
    if (style_ == Style::Csv) {
      print(csv_line(
          {finding.property, status_of(finding), finding.reason, finding.witness ? model_cell(*finding.witness) : ""},
          "<<<<"));
    } else {
      print(style_ == Style::Json ? finding_json(finding) : finding_text(finding));
    }
    return finding.verdict == Verdict::Violated ? BadInput : finding.verdict == Verdict::Holds ? Done : LimitReached;
  }

  Input input_;
  std::string other_;
  std::optional<int> max_conflicts_;
  Style style_ = Style::Text;
};

}  // namespace

Command check_command() {
  return {"check", "Prove that a circuit is a d-DNNF, or equivalent to another, or show why not",
          "  podium check shop.nnf\n"
          "  podium check shop.nnf --equivalent shop.cnf",
          make_job<CheckJob>};
}

}  // namespace podium::cli
