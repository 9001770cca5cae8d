// The compiler's stages: encode, find a model, preprocess, order the variables, search.

#include <future>
#include <numeric>
#include <podium/core/check.hpp>
#include <podium/core/stop.hpp>
#include <podium/transforms/compile.hpp>
#include <podium/transforms/project.hpp>

#include "expansion.hpp"
#include "forgetting.hpp"
#include "overlaps.hpp"
#include "preprocessing.hpp"
#include "scout.hpp"
#include "search.hpp"

namespace podium {
namespace {

/// One round of the scout on another thread, which is called off if nobody waits for its result.
class Expedition {
 public:
  template <class Explore>
  explicit Expedition(Explore explore) {
    result_ = std::async([explore, starter = StopScope::current(), token = recall_.get_token()] {
      const StopScope adopted(starter);
      const StopScope own(Stop{.token = token});
      return explore();
    });
  }
  Expedition(const Expedition&) = delete;
  Expedition& operator=(const Expedition&) = delete;
  /// The future then waits for the thread, and drops whatever it threw.
  ~Expedition() { recall_.request_stop(); }

  [[nodiscard]] std::optional<detail::BranchingOrder> wait() { return result_.get(); }

 private:
  std::stop_source recall_;
  std::future<std::optional<detail::BranchingOrder>> result_;
};

/// Searches in rounds of growing length while the scout works on another core. Both count their work in ticks
/// rather than seconds, so the circuit does not depend on timing.
NodeId search_with_scout(const detail::Core& core, detail::Emitter& emitter, const CompileOptions& options) {
  const detail::Plan plan = detail::plan_search(core.formula);
  detail::Search search(core.formula, core.model, plan.order, emitter, options);
  std::uint64_t budget = 1'000'000 + 50 * core.formula.size();
  std::optional<NodeId> root = search.advance(budget);
  std::optional<detail::Scout> scout;
  while (!root) {
    budget *= 2;
    Expedition expedition([&scout, &core, &plan, budget] {
      return (scout ? *scout : scout.emplace(core.formula, core.model, plan)).explore(budget * 3 / 4);
    });
    root = search.advance(budget);
    if (auto better = root ? std::nullopt : expedition.wait()) {
      search.restart(std::move(*better));
    }
  }
  return *root;
}

/// `variables` are those of the result, one for each of `shown`.
Circuit compile_by_search(const Circuit& circuit, std::span<const Variable> shown, Variables variables,
                          const CompileOptions& options) {
  std::optional<detail::Core> core = detail::preprocess(circuit, shown);
  if (!core) {
    CircuitBuilder builder(std::move(variables));
    const NodeId root = builder.constant(false);
    return std::move(builder).build(root);
  }
  detail::Emitter emitter(std::move(variables), std::move(core->meanings));
  const NodeId root = search_with_scout(*core, emitter, options);
  Circuit result = std::move(emitter).finish(root, core->fixed);
  // A decision on a gate leaves no literal to prove that its branches differ. Where it is cheap, it is replaced.
  auto plain = core->formula.cnf.has_definitions() ? detail::remove_overlaps(result, 60) : std::nullopt;
  return plain && plain->edge_count() < 3 * result.edge_count() + 10'000 ? std::move(*plain) : std::move(result);
}

}  // namespace

Circuit compile(const Circuit& circuit, const CompileOptions& options) {
  if (is_plainly_deterministic(circuit)) {
    if (auto mended = is_decomposable(circuit) ? circuit : detail::expand_shared_variables(circuit)) {
      return std::move(*mended);
    }
  }
  std::vector<Variable> all(circuit.variable_count());
  std::iota(all.begin(), all.end(), Variable{1});
  return compile_by_search(circuit, all, circuit.variables(), options);
}

Circuit project(const Circuit& circuit, std::span<const Variable> shown, const CompileOptions& options) {
  Variables variables = circuit.variables().subset(shown);
  if (shown.size() == circuit.variable_count()) {
    return compile(circuit, options).with_variables(std::move(variables));
  }
  if (is_decomposable(circuit)) {
    const Circuit forgotten = detail::forget(circuit, shown, std::move(variables));
    std::optional<Circuit> mended = detail::remove_overlaps(forgotten, 600);
    return mended ? std::move(*mended) : compile(forgotten, options);
  }
  return compile_by_search(circuit, shown, std::move(variables), options);
}

}  // namespace podium
