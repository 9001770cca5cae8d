#include "../command.hpp"
#include "../stream/server.hpp"
#include "../trust.hpp"

namespace podium::cli {
namespace {

ExitStatus stream(const Arguments& arguments) {
  if (arguments.file == "-" || arguments.weights == "-" || arguments.names == "-") {
    throw UsageError("stream reads its queries from standard input, so no file can come from there");
  }
  const Input input = read_input(arguments);
  serve_queries(input, usable_circuit(input.document, ddnnf, arguments), arguments);
  return Done;
}

}  // namespace

Command stream_command() {
  return {"stream",
          "Load once, then answer a JSON query on each line of standard input",
          R"(  echo '{"query":"topk","k":2,"weights":{"1":2,"-3":0.5},"assume":[2]}' | podium stream shop.nnf)"
          "\n"
          R"(  echo '{"id":7,"query":"count","assume":["card"]}' | podium stream shop.cnf)",
          {Takes::Input, Takes::Weights, Takes::K, Takes::Assume, Takes::Json},
          stream};
}

}  // namespace podium::cli
