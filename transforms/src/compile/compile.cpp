// The compiler's stages: encode, find a model, preprocess, order the variables, search.

#include <future>
#include <podium/core/check.hpp>
#include <podium/core/detail/sat/sat.hpp>
#include <podium/transforms/compile.hpp>

#include "expansion.hpp"
#include "scout.hpp"
#include "search.hpp"
#include "substitution.hpp"
#include "vivification.hpp"

namespace podium {
namespace {

using detail::Cnf;

std::optional<Model> find_model(const Cnf& cnf) {
  detail::SatSolver solver(cnf);
  return solver.solve() == detail::Satisfiability::Satisfiable ? std::optional(solver.model(cnf.variable_count()))
                                                               : std::nullopt;
}

/// The formula that the search works on: the variables that preprocessing left, numbered without gaps.
struct Core {
  Cnf cnf;
  Model model;
  /// For each variable, the circuit's literals that it is equivalent to.
  std::vector<std::vector<Literal>> meanings = std::vector<std::vector<Literal>>(1);
  std::vector<Literal> fixed;
};

Core extract_core(const Cnf& cnf, Variable inputs, const detail::Substitution& substitution) {
  Core core;
  std::vector<Variable> numbers(substitution.images.size());
  std::vector<Literal> model;
  for (Variable variable = 1; variable <= cnf.variable_count(); ++variable) {
    const auto image = substitution.images[variable];
    if (image && image->variable() == variable) {
      numbers[variable] = core.cnf.add_variable();
      core.meanings.emplace_back();
      model.emplace_back(numbers[variable], substitution.model[variable]);
    }
    if (variable <= inputs && image) {
      core.meanings[numbers[image->variable()]].emplace_back(variable, image->positive());
    } else if (variable <= inputs) {
      core.fixed.push_back(substitution.model.literal(variable));
    }
  }
  core.model = Model(core.cnf.variable_count());
  for (const Literal literal : model) {
    core.model.set(literal);
  }
  const Cnf remaining = detail::substitute(cnf, substitution);
  std::vector<Literal> clause;
  for (std::size_t place = 0; place < remaining.size(); ++place) {
    clause.clear();
    for (const Literal literal : remaining[place]) {
      clause.emplace_back(numbers[literal.variable()], literal.positive());
    }
    core.cnf.add(clause, numbers[remaining.defined_by(place)]);
  }
  return core;
}

/// Searches in rounds of growing length while the scout works on another core. Both count their work in ticks
/// rather than seconds, so the circuit does not depend on timing.
NodeId search_with_scout(const Core& core, detail::Emitter& emitter, const CompileOptions& options) {
  const detail::PrimalGraph graph = detail::primal_graph(core.cnf);
  const detail::BranchingOrder first(core.cnf, graph, 0);
  detail::Search search(core.cnf, core.model, first, emitter, options);
  std::uint64_t budget = 1'000'000 + 50 * core.cnf.size();
  std::optional<NodeId> root = search.advance(budget);
  std::optional<detail::Scout> scout;
  while (!root) {
    budget *= 2;
    std::atomic<bool> over = false;
    auto better = std::async([&] {
      return (scout ? *scout : scout.emplace(core.cnf, core.model, graph, first)).explore(budget * 3 / 4, over);
    });
    try {
      root = search.advance(budget);
    } catch (...) {
      over = true;
      throw;
    }
    over = root.has_value();
    if (auto order = better.get(); order && !root) {
      search.restart(std::move(*order));
    }
  }
  return *root;
}

}  // namespace

Circuit compile(const Circuit& circuit, const CompileOptions& options) {
  if (is_plainly_deterministic(circuit)) {
    if (auto mended = is_decomposable(circuit) ? circuit : detail::expand_shared_variables(circuit)) {
      return std::move(*mended);
    }
  }
  const Variable inputs = circuit.variable_count();
  const Cnf encoded = detail::encode(circuit);
  const Cnf cnf = detail::substitute(encoded, detail::identity_substitution(encoded.variable_count()));
  const auto model = find_model(cnf);
  if (!model) {
    CircuitBuilder builder(circuit.variables());
    const NodeId root = builder.constant(false);
    return std::move(builder).build(root);
  }
  Core core = extract_core(cnf, inputs, detail::find_substitution(cnf, inputs, *model));
  if (cnf.variable_count() == inputs) {
    core.cnf = detail::vivify(core.cnf);
  }
  detail::Emitter emitter(circuit.variables(), std::move(core.meanings));
  const NodeId root = search_with_scout(core, emitter, options);
  return std::move(emitter).finish(root, core.fixed);
}

}  // namespace podium
