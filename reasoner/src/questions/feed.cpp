#include "feed.hpp"

namespace podium::detail {
namespace {

class Feed {
 public:
  Feed(const Query& query, NextSolution next, std::size_t most)
      : variables_(query.variables()),
        stop_(query.question().stop),
        next_(std::move(next)),
        remaining_(most),
        ahead_(next_()) {
    if (!ahead_) {
      query.warn_no_model();
      remaining_ = 0;
    }
  }

  std::optional<Configuration> next() {
    if (fault_) {
      std::rethrow_exception(fault_);
    }
    if (remaining_ == 0) {
      return std::nullopt;
    }
    auto solution = ahead_ ? std::exchange(ahead_, std::nullopt) : compute();
    remaining_ = solution ? remaining_ - 1 : 0;
    if (!solution) {
      return std::nullopt;
    }
    return Configuration{std::move(solution->value), {std::move(solution->model), variables_}};
  }

 private:
  /// An enumeration that was interrupted may have lost a model, so it must never go on.
  std::optional<Solution<std::string>> compute() {
    try {
      const StopScope scope(stop_);
      return next_();
    } catch (...) {
      fault_ = std::current_exception();
      throw;
    }
  }

  Variables variables_;
  Stop stop_;
  NextSolution next_;
  std::size_t remaining_;
  std::optional<Solution<std::string>> ahead_;
  std::exception_ptr fault_;
};

}  // namespace

Configurations feed(const Query& query, NextSolution next, std::size_t most) {
  return [state = std::make_shared<Feed>(query, std::move(next), most)] { return state->next(); };
}

}  // namespace podium::detail
