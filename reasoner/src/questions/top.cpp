#include <limits>

#include "feed.hpp"

namespace podium {

Configurations Reasoner::solutions(const Question& question) const {
  const detail::Query query(*knowledge_, question);
  const Objective objective = query.objective();
  const auto best = std::make_shared<Solutions<std::string>>(
      objective.top_solutions(query.circuit(dnnf), {query.assumptions(), question.method}));
  return detail::feed(
      query, [best] { return best->next(); }, question.k.value_or(std::numeric_limits<std::size_t>::max()));
}

std::vector<Configuration> Reasoner::top(const Question& question) const {
  const StopScope scope(question.stop);
  Question limited = question;
  limited.k = question.k.value_or(default_k);
  std::vector<Configuration> best;
  for (const Configurations next = solutions(limited); auto configuration = next();) {
    best.push_back(std::move(*configuration));
  }
  return best;
}

}  // namespace podium
