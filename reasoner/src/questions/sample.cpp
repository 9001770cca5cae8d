#include <podium/core/detail/support/messages.hpp>
#include <podium/transforms/rewrites.hpp>
#include <podium/transforms/topk_transform.hpp>
#include <random>

#include "feed.hpp"
#include "value_search.hpp"

namespace podium {
namespace {

std::shared_ptr<const Sampler> sampler_for(const detail::Query& query, const Sampling& sampling,
                                           const std::optional<Objective>& objective) {
  const Circuit circuit = query.circuit(ddnnf);
  const std::optional<std::size_t> k = query.question().k;
  if (!k && !sampling.value) {
    return query.knowledge().sampler(circuit, query.hidden_assumptions(), query.assumptions());
  }
  const Circuit allowed = query.assumptions().empty() ? circuit : condition(circuit, query.assumptions());
  return std::make_shared<const Sampler>(k ? topk_transform({allowed}, *objective, {*k}).circuit
                                           : detail::models_with_value(allowed, *sampling.value,
                                                                       query.ranking(query.variables()),
                                                                       query.objective_options()));
}

}  // namespace

Configurations Reasoner::sample(const Sampling& sampling, const Question& question) const {
  const detail::Query query(*knowledge_, question);
  if (question.k && sampling.value) {
    throw UsageError("sampling by value takes either a k or one value");
  }
  const bool by_value = question.k || sampling.value;
  const auto objective = by_value ? query.objective() : query.objective_if_any();
  if (by_value) {
    objective->require_almost_strict();
  }
  const auto sampler = sampler_for(query, sampling, objective);
  const std::uint64_t seed = sampling.seed ? *sampling.seed : std::random_device()();
  if (!sampling.seed) {
    detail::note(knowledge_->options().read.notes, {}, "--seed " + std::to_string(seed) + " repeats this sample");
  }
  const auto draw = [sampler, objective,
                     generator = std::make_shared<std::mt19937_64>(seed)]() -> std::optional<Solution<std::string>> {
    if (!sampler->has_models()) {
      return std::nullopt;
    }
    Model model = sampler->draw(*generator);
    return Solution<std::string>{objective ? objective->value_of(model) : "", std::move(model)};
  };
  return detail::feed(query, draw, sampling.count);
}

}  // namespace podium
