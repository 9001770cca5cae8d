// `--verify-each`: holds a pass to its contract by checking the circuits, whatever the runner believes.

#include <fmt/format.h>

#include <podium/core/count.hpp>
#include <podium/core/detail/support/messages.hpp>
#include <podium/core/determinism.hpp>
#include <podium/transforms/equivalence.hpp>

#include "runner.hpp"

namespace podium::detail {
namespace {

/// SAT questions get an effort that shrinks as circuits grow, so that verifying stays a matter of seconds.
std::optional<int> conflict_budget(std::size_t edges) {
  constexpr std::size_t most_edges = 300'000;
  return edges > most_edges ? std::nullopt : std::optional(static_cast<int>(200'000'000 / (edges + 2'000)));
}

Verdict check_property(const Circuit& circuit, Property property) {
  if (proved_properties(circuit, {property}).has(property)) {
    return Verdict::Holds;
  }
  if (property != Property::Deterministic) {
    return Verdict::Violated;
  }
  const auto budget = conflict_budget(circuit.edge_count());
  return budget ? settle_determinism(circuit, budget).verdict : Verdict::Unknown;
}

Verdict check_models(ModelEffect effect, const Circuit& before, const Circuit& after, bool countable) {
  if (before.variable_count() != after.variable_count()) {
    return Verdict::Violated;
  }
  if (effect == ModelEffect::Any || &before.graph() == &after.graph()) {
    return Verdict::Holds;
  }
  if (countable) {
    const int growth = cmp(count_models(after), count_models(before));
    if (growth > 0 || (growth < 0 && effect == ModelEffect::Same)) {
      return Verdict::Violated;
    }
  }
  const auto budget = conflict_budget(before.edge_count() + after.edge_count());
  if (!budget) {
    return Verdict::Unknown;
  }
  // With equal counts, one implication gives the other.
  const bool one_way = effect == ModelEffect::Subset || countable;
  return (one_way ? check_implication(after, before, budget) : check_equivalence(after, before, budget)).verdict;
}

}  // namespace

void verify_contract(const std::string& pass, const PassContract& contract, const Circuit& before, const Circuit& after,
                     const NoteHandler& notes) {
  const auto judge = [&](Verdict verdict, const std::string& promise) {
    if (verdict == Verdict::Violated) {
      throw InputError(fmt::format("the pass {} breaks its promise that {}", pass, promise));
    }
    if (verdict == Verdict::Unknown) {
      note(notes, {},
           fmt::format("after {}, found no fault but could not prove in reasonable time that {}", pass, promise));
    }
  };
  Properties in_both;
  for (const Property property : all_properties) {
    const Verdict earlier = contract.keeps.has(property) ? check_property(before, property) : Verdict::Violated;
    if (earlier == Verdict::Holds || contract.establishes.has(property)) {
      const Verdict now = check_property(after, property);
      judge(now, fmt::format("the circuit is {}", property_name(property)));
      in_both = in_both | (earlier == Verdict::Holds && now == Verdict::Holds ? Properties{property} : Properties{});
    }
  }
  const bool countable = in_both.has(Property::Decomposable) && in_both.has(Property::Deterministic);
  judge(check_models(contract.models, before, after, countable),
        contract.models == ModelEffect::Same ? "the models are the same" : "there are no new models or variables");
}

}  // namespace podium::detail
