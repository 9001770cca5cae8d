#include <podium/core/count.hpp>

#include "../command.hpp"
#include "../console.hpp"
#include "../input.hpp"
#include "../trust.hpp"

namespace podium::cli {
namespace {

ExitStatus count(const Arguments& arguments) {
  const Input input = read_input(arguments);
  const std::string models =
      count_models(usable_circuit(input.document, ddnnf, arguments), input.assumptions).get_str();
  print(arguments.json ? R"({"models":")" + models + "\"}\n" : models + '\n');
  return Done;
}

}  // namespace

Command count_command() {
  return {"count",
          "Print the exact number of models",
          "  podium count shop.nnf --vars 120\n"
          "  podium count adder.blif --root carry --assume a0,-b0",
          {Takes::Input, Takes::Assume, Takes::Json},
          count};
}

}  // namespace podium::cli
