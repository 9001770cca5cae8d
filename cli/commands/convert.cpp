#include "../command.hpp"
#include "../output.hpp"

namespace podium::cli {
namespace {

class ConvertJob final : public Job {
  void declare(Options& options) override {
    input_.declare_file(options);
    output_.declare(options);
    input_.declare_ranking(options);
    input_.declare_scope(options);
  }

  ExitStatus run() override {
    output_.rewrite(input_, Pipeline());
    return Done;
  }

  Input input_;
  Output output_;
};

}  // namespace

Command convert_command() {
  return {"convert", "Write a circuit in another format, without compiling it",
          "  podium convert shop.nnf --names shop.cnf -o shop.blif\n"
          "  podium convert shop.cnf -w prices.csv --minimize -o shop.wcnf",
          make_job<ConvertJob>};
}

}  // namespace podium::cli
