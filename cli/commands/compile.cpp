#include "../command.hpp"
#include "../rewriting.hpp"

namespace podium::cli {
namespace {

ExitStatus compile_file(const Arguments& arguments) {
  rewrite_file(Pipeline::parse("compile"), arguments);
  return Done;
}

}  // namespace

Command compile_command() {
  return {"compile",
          "Make a d-DNNF of a formula, a netlist or any other circuit",
          "  podium compile shop.cnf -o shop.nnf --timeout 600\n"
          "  podium compile adder.blif --root carry -o carry.nnf.xz --to d4",
          {Takes::Input, Takes::Output, Takes::Weights, Takes::Assume, Takes::Picture},
          compile_file};
}

}  // namespace podium::cli
