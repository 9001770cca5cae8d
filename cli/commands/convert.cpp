#include "../command.hpp"
#include "../rewriting.hpp"

namespace podium::cli {
namespace {

ExitStatus convert(const Arguments& arguments) {
  rewrite_file(Pipeline(), arguments);
  return Done;
}

}  // namespace

Command convert_command() {
  return {"convert",
          "Write a circuit in another format, without compiling it",
          "  podium convert shop.nnf --names shop.cnf -o shop.blif\n"
          "  podium convert shop.cnf -w prices.csv --minimize -o shop.wcnf",
          {Takes::Input, Takes::Output, Takes::Weights, Takes::Assume, Takes::Picture},
          convert};
}

}  // namespace podium::cli
