#include "../command.hpp"
#include "../input.hpp"
#include "../model_printer.hpp"

namespace podium::cli {
namespace {

class TopkJob final : public Job {
  void declare(Options& options) override {
    input_.declare_file(options);
    input_.declare_ranking(options);
    input_.declare_k(options);
    input_.declare_scope(options);
    printer_.declare(options);
    options.choice("--algorithm", method_choices, method_, "lists is the paper's Algorithm 1");
  }

  ExitStatus run() override {
    auto [reasoner, question] = input_.open();
    question.k = question.k.value_or(default_k);
    question.method = method_;
    printer_.print(reasoner.solutions(question), *question.k, reasoner, question);
    return Done;
  }

  Input input_;
  ModelPrinter printer_{true};
  SolutionMethod method_ = SolutionMethod::Automatic;
};

}  // namespace

Command topk_command() {
  return {"topk", "Print the k best models (10 unless -k is given)",
          "  podium topk shop.nnf --names shop.cnf -w prices.csv -k 5 --minimize\n"
          "  podium topk net.cnf -w chances.txt --semigroup product --other-literal complement --json",
          make_job<TopkJob>};
}

}  // namespace podium::cli
