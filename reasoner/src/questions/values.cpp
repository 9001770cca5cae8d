#include "../query.hpp"

namespace podium {

std::vector<ValueCount<std::string>> Reasoner::values(const Question& question) const {
  const detail::Query query(*knowledge_, question);
  const Objective objective = query.objective();
  objective.require_almost_strict();
  auto best = objective.top_values(query.circuit(ddnnf), question.k.value_or(default_k), query.assumptions());
  mpz_class models;
  for (const auto& entry : best) {
    models += entry.models;
  }
  if (models > mpz_class(1) << variables().count()) {
    throw InputError(
        {document().source.file()},
        "the circuit is not deterministic: it would have more models than there are assignments; compile it first");
  }
  if (best.empty()) {
    query.warn_no_model();
  }
  return best;
}

}  // namespace podium
