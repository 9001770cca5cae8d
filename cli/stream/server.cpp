#include "server.hpp"

#include <fmt/format.h>

#include <iostream>
#include <podium/core/count.hpp>
#include <podium/core/sample.hpp>
#include <podium/formats/detail/output.hpp>
#include <podium/formats/detail/unicode.hpp>

#include "../choices.hpp"
#include "../json_rows.hpp"
#include "../sample_space.hpp"
#include "request.hpp"

namespace podium::cli {
namespace {

/// An answer is held until it is complete, so that a failure can still become an error line.
constexpr std::size_t longest_answer = std::size_t{1} << 30U;

class Server {
 public:
  Server(const Input& input, const Circuit& circuit, const Arguments& arguments)
      : input_(input), circuit_(circuit), arguments_(arguments), models_(input.variables()) {}

  /// Without a line feed. Valid until the next call.
  std::string_view answer(std::string_view line, std::uint64_t number) {
    Request request;
    request.objective = arguments_.objective;
    request.assumptions = input_.assumptions;
    try {
      parse_request(line, input_.variables(), request);
      static constexpr Choices<void (Server::*)(const Request&), 4> queries{{{"topk", &Server::topk},
                                                                             {"values", &Server::values},
                                                                             {"count", &Server::count},
                                                                             {"sample", &Server::sample}}};
      if ((request.value || request.samples) && request.query != "sample") {
        throw UsageError("only sample takes n and value");
      }
      start_answer(request);
      (this->*choose(queries, "query", request.query))(request);
    } catch (const Error& error) {
      refuse(request, number, error.what());
    } catch (const std::bad_alloc&) {
      refuse(request, number, "out of memory");
    }
    return answer_ += '}';
  }

 private:
  void start_answer(const Request& request) {
    answer_.assign(request.id.empty() ? "{" : R"({"id":)" + request.id + ',');
  }

  void refuse(const Request& request, std::uint64_t line, std::string_view cause) {
    start_answer(request);
    answer_ += fmt::format(R"("line":{},"error":{})", line, detail::json_string(cause));
  }

  /// `next(rank)` gives a row, or nothing after the last.
  template <class Next>
  void add_results(std::size_t most, Next next) {
    answer_ += R"("results":[)";
    for (std::size_t rank = 1; rank <= most; ++rank) {
      const auto row = next(rank);
      if (row.empty()) {
        break;
      }
      if (answer_.append(rank > 1 ? "," : "").append(row).size() > longest_answer) {
        throw LimitError("the answer is above the limit of 1 GiB; ask for fewer models");
      }
    }
    answer_ += ']';
  }

  [[nodiscard]] std::optional<Objective> optional_objective(const Request& request) const {
    const std::vector<Weights>& weights = request.weights ? *request.weights : input_.weights;
    return weights.empty() ? std::nullopt
                           : std::optional(make_objective(circuit_.variable_count(), weights, request.objective));
  }

  [[nodiscard]] Objective objective(const Request& request) const {
    auto found = optional_objective(request);
    if (!found) {
      throw UsageError("this query needs weights, in the line or from -w");
    }
    return std::move(*found);
  }

  [[nodiscard]] std::size_t k_of(const Request& request) const {
    return request.k.value_or(arguments_.k.value_or(default_k));
  }

  void topk(const Request& request) {
    auto solutions = objective(request).top_solutions(circuit_, {request.assumptions});
    add_results(k_of(request), [&](std::size_t rank) {
      const auto solution = solutions.next();
      return solution ? models_.row(rank, solution->value, solution->model) : std::string_view();
    });
  }

  void values(const Request& request) {
    const auto best = objective(request).top_values(circuit_, k_of(request), request.assumptions);
    add_results(best.size(), [&](std::size_t rank) { return value_json(rank, best[rank - 1]); });
  }

  void count(const Request& request) {
    answer_ += fmt::format(R"("models":"{}")", count_models(circuit_, request.assumptions).get_str());
  }

  void sample(const Request& request) {
    const auto ranking = optional_objective(request);
    std::optional<Sampler> own;
    // The sampler for what the command line allows serves every query that adds nothing to that.
    auto& sampler = request.k || request.value || request.assumptions != input_.assumptions ? own : common_sampler_;
    if (!sampler) {
      sampler.emplace(
          sample_space(circuit_, {request.assumptions, request.k, request.value}, ranking, request.objective));
    }
    std::mt19937_64 generator(request.seed ? *request.seed : std::random_device()());
    add_results(sampler->has_models() ? request.samples.value_or(1) : 0, [&](std::size_t rank) {
      const Model model = sampler->draw(generator);
      return models_.row(rank, ranking ? ranking->value_of(model) : "", model);
    });
  }

  const Input& input_;
  const Circuit& circuit_;
  const Arguments& arguments_;
  ModelJson models_;
  std::optional<Sampler> common_sampler_;
  std::string answer_;
};

}  // namespace

void serve_queries(const Input& input, const Circuit& circuit, const Arguments& arguments) {
  Server server(input, circuit, arguments);
  detail::TextWriter out(detail::open_output("-"));
  std::ios::sync_with_stdio(false);
  std::string line;
  for (std::uint64_t number = 1; std::getline(std::cin, line); ++number) {
    if (line.find_first_not_of(" \t\r") != std::string::npos) {
      out << server.answer(line, number) << '\n';
      out.flush();
    }
  }
  if (std::cin.bad()) {
    throw InputError({"<stdin>"}, "cannot read the next query");
  }
}

}  // namespace podium::cli
