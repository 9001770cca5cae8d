#include "../command.hpp"
#include "../rewriting.hpp"

namespace podium::cli {
namespace {

ExitStatus run(const Arguments& arguments) {
  rewrite_file(Pipeline::parse(arguments.passes), arguments);
  return Done;
}

}  // namespace

Command run_command() {
  return {"run",
          "Rewrite a circuit through a pipeline of passes",
          "  podium run shop.nnf -p smooth,binarize -o smooth.nnf\n"
          "  podium run shop.nnf -w utility.txt -p topk-annotate:k=2,topk-transform,simplify -o best.svg --dump steps",
          {Takes::Input, Takes::Passes, Takes::Output, Takes::Weights, Takes::K, Takes::Assume, Takes::Picture},
          run};
}

}  // namespace podium::cli
