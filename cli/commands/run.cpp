#include <fmt/format.h>

#include "../command.hpp"
#include "../console.hpp"
#include "../output.hpp"
#include "../table.hpp"

namespace podium::cli {
namespace {

class RunJob final : public Job {
  void declare(Options& options) override {
    input_.declare_file(options);
    options.required("-p,--passes", "PASSES", passes_, "pass,pass:option=value,...; see podium passes");
    options.text("--dump", "DIR", running_.dump, "Save each step as a circuit and a picture, with an index.html");
    options.flag("--verify-each", running_.verify_each, "Check what each pass claims to keep");
    options.flag("--time-passes", time_passes_, "Show each pass's time and sizes on standard error");
    output_.declare(options);
    input_.declare_ranking(options);
    input_.declare_k(options);
    input_.declare_aims(options);
    input_.declare_scope(options);
  }

  ExitStatus run() override {
    std::vector<Cells> timings{{"pass", "seconds", "nodes before", "nodes after", "edges before", "edges after"}};
    running_.after_step = [&](const StepReport& step) {
      const Circuit& before = step.before.circuit;
      const Circuit& after = step.after.circuit;
      timings.push_back({step.pass + (step.supplied ? " (supplied)" : ""), fmt::format("{:.6f}", step.seconds),
                         std::to_string(before.node_count()), std::to_string(after.node_count()),
                         std::to_string(before.edge_count()), std::to_string(after.edge_count())});
    };
    output_.rewrite(input_, Pipeline::parse(passes_), running_);
    if (time_passes_) {
      const std::string table = format_table(timings, "<>>>>>");
      report(std::string_view(table).substr(0, table.size() - 1));
    }
    return Done;
  }

  Input input_;
  Output output_;
  std::string passes_;
  Running running_;
  bool time_passes_ = false;
};

}  // namespace

Command run_command() {
  return {"run", "Rewrite a circuit through a pipeline of passes",
          "  podium run shop.nnf -p smooth,binarize -o smooth.nnf\n"
          "  podium run shop.nnf -w utility.txt -p topk-annotate:k=2,topk-transform,simplify -o best.svg --dump steps",
          make_job<RunJob>};
}

}  // namespace podium::cli
