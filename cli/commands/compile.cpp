#include "../command.hpp"
#include "../output.hpp"

namespace podium::cli {
namespace {

class CompileJob final : public Job {
  void declare(Options& options) override {
    input_.declare_file(options);
    output_.declare(options);
    input_.declare_ranking(options);
    input_.declare_scope(options);
  }

  ExitStatus run() override {
    output_.rewrite(input_, Pipeline::parse("compile"));
    return Done;
  }

  Input input_;
  Output output_;
};

}  // namespace

Command compile_command() {
  return {"compile", "Make a d-DNNF of a formula, a netlist or any other circuit",
          "  podium compile shop.cnf -w prices.csv -o shop.podium --timeout 600\n"
          "  podium compile adder.blif --root carry -o carry.nnf.xz --to d4",
          make_job<CompileJob>};
}

}  // namespace podium::cli
