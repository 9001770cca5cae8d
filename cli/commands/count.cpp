#include "../command.hpp"
#include "../console.hpp"
#include "../input.hpp"
#include "../table.hpp"

namespace podium::cli {
namespace {

class CountJob final : public Job {
  void declare(Options& options) override {
    input_.declare_file(options);
    input_.declare_scope(options);
    input_.declare_ranking(options);
    declare_style(options, style_);
  }

  ExitStatus run() override {
    const auto [reasoner, question] = input_.open();
    const std::string models = reasoner.count(question).get_str();
    print(style_ == Style::Json ? R"({"models":")" + models + "\"}\n"
                                : (style_ == Style::Csv ? "models\n" : "") + models + '\n');
    return Done;
  }

  Input input_;
  Style style_ = Style::Text;
};

}  // namespace

Command count_command() {
  return {"count", "Print the exact number of models",
          "  podium count shop.nnf --vars 120\n"
          "  podium count adder.blif --root carry --assume a0,-b0",
          make_job<CountJob>};
}

}  // namespace podium::cli
