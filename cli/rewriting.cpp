#include "rewriting.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <filesystem>
#include <podium/core/check.hpp>
#include <podium/core/detail/support/messages.hpp>
#include <podium/viz/walkthrough.hpp>

#include "compiling.hpp"
#include "console.hpp"
#include "drawing.hpp"
#include "output.hpp"
#include "table.hpp"
#include "trust.hpp"

namespace podium::cli {
namespace {

/// `--assume` goes to a `condition` without literals of its own, or else to one at the start.
Pipeline with_assumptions(const Pipeline& pipeline, const Arguments& arguments) {
  std::vector<Pipeline::Step> steps = pipeline.steps();
  const auto takes_them = [](const Pipeline::Step& step) { return step.text() == "condition"; };
  if (!arguments.assumptions.empty() && std::ranges::none_of(steps, takes_them)) {
    steps.insert(steps.begin(), Pipeline::parse("condition").steps()[0]);
  }
  return Pipeline(std::move(steps));
}

/// Whoever reads an nnf file takes it for a d-DNNF.
void warn_unless_ddnnf(const Document& source, const Circuit& result, const NoteHandler& note) {
  const bool decomposable = is_decomposable(source.circuit) || is_decomposable(result);
  if (!decomposable || (!is_nnf(source.format) && !is_plainly_deterministic(result))) {
    note(detail::locate(
        {source.source.file()},
        fmt::format("the circuit is not {}, and neither is the result; `podium compile` makes a d-DNNF of it",
                    decomposable ? "plainly deterministic" : "decomposable")));
  }
}

/// `--dump` and `--time-passes`.
class StepRecorder {
 public:
  StepRecorder(const Input& input, const AnnotatedCircuit& start, const Pipeline& pipeline, const Arguments& arguments)
      : input_(input), arguments_(arguments) {
    if (!arguments.dump.empty()) {
      const std::string name = std::filesystem::path(input.document.source.file()).filename();
      walkthrough_.emplace(arguments.dump, fmt::format("{}: {}", name, pipeline.text()));
      dump({"input"}, start, {});
    }
  }

  void record(const StepReport& step) {
    const std::string name = step.pass + (step.supplied ? " (supplied)" : "");
    timings_.push_back({name, fmt::format("{:.6f}", step.seconds), std::to_string(step.before.circuit.node_count()),
                        std::to_string(step.after.circuit.node_count()),
                        std::to_string(step.before.circuit.edge_count()),
                        std::to_string(step.after.circuit.edge_count())});
    if (walkthrough_) {
      dump({name, "", step.seconds}, step.after, step.properties);
    }
  }

  void report_timings() const {
    const std::string table = format_table(timings_, "<>>>>>");
    report(std::string_view(table).substr(0, table.size() - 1));
  }

 private:
  void dump(WalkthroughStep step, const AnnotatedCircuit& circuit, Properties known) {
    step.properties = to_string(known | proved_properties(circuit.circuit, Properties::all() - known));
    // A node's number means another node, or none, at the next step.
    Arguments view = arguments_;
    view.around.clear();
    walkthrough_->add(step, circuit, draw_options(circuit.circuit, input_, view, known));
  }

  const Input& input_;
  const Arguments& arguments_;
  std::optional<Walkthrough> walkthrough_;
  std::vector<std::vector<std::string>> timings_{
      {"pass", "seconds", "nodes before", "nodes after", "edges before", "edges after"}};
};

}  // namespace

void rewrite_file(const Pipeline& requested, const Arguments& arguments) {
  const Output output(arguments);
  const Input input = read_input(arguments);
  const Document& document = input.document;
  const Pipeline pipeline = with_assumptions(requested, arguments);
  const PassContext context{optional_objective(input, arguments), arguments.k, input.assumptions,
                            compile_options(arguments), note_handler(arguments)};
  const auto& lists = document.annotations.lists;
  PassPlan plan{input.variables(), lists ? std::optional(lists->k) : std::nullopt};
  pipeline.plan(plan, context);

  const PassContract contract = pipeline.contract();
  const Properties needs = contract.needs & ddnnf;
  const bool usable = needs != Properties() && is_usable(document, needs, arguments);
  const AnnotatedCircuit start{document.circuit, document.annotations};
  StepRecorder recorder(input, start, pipeline, arguments);
  const AnnotatedCircuit result = pipeline.run(
      start, context,
      {usable ? needs : Properties(), arguments.verify_each, [&](const StepReport& step) { recorder.record(step); }});
  if (arguments.time_passes) {
    recorder.report_timings();
  }
  const bool vouched_for = arguments.no_check || (contract.needs | contract.establishes).has(Property::Decomposable);
  if (!vouched_for && (output.is_nnf() || is_nnf(document.format))) {
    warn_unless_ddnnf(document, result.circuit, context.notes);
  }
  output.write(result, input);
}

}  // namespace podium::cli
