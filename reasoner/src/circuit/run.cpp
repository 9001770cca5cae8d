#include <fmt/format.h>

#include <algorithm>
#include <filesystem>
#include <podium/viz/walkthrough.hpp>

#include "../projection.hpp"
#include "drawing.hpp"

namespace podium {
namespace {

using detail::Query;
using detail::Trust;

bool is_projection(const Pipeline::Step& step) { return step.pass.name == "project"; }

bool is_ranking(const Pipeline::Step& step) { return step.pass.name.starts_with("topk-"); }

/// Assumptions go to a `condition` without literals of its own, or else to one at the start. A projection that the
/// pipeline does not place comes next, and then `bound`.
Pipeline with_question(const Pipeline& pipeline, const Query& query) {
  std::vector<Pipeline::Step> steps = pipeline.steps();
  const auto takes_them = [](const Pipeline::Step& step) { return step.text() == "condition"; };
  if (!query.choices().empty() && std::ranges::none_of(steps, takes_them)) {
    steps.insert(steps.begin(), Pipeline::parse("condition").steps()[0]);
  }
  if (query.knowledge().shown() && std::ranges::none_of(steps, is_projection)) {
    const auto conditioned = std::ranges::find_if(steps, takes_them);
    const bool must_wait = !query.hidden_assumptions().empty() || (conditioned == steps.begin() && !steps.empty());
    steps.insert(must_wait ? conditioned + 1 : steps.begin(), Pipeline::parse("project").steps()[0]);
  }
  const auto takes_bounds = [](const Pipeline::Step& step) {
    return step.text() == "bound" || step.pass.name == "pareto-transform";
  };
  if (query.is_bounded() && std::ranges::none_of(steps, takes_bounds)) {
    const auto comes_first = [&](const Pipeline::Step& step) {
      return takes_them(step) || is_projection(step) || step.pass.name == "compile";
    };
    steps.insert(std::ranges::find_if_not(steps, comes_first), Pipeline::parse("bound").steps()[0]);
  }
  return Pipeline(std::move(steps));
}

/// Some passes that all work on the same variables, and what they need to know.
struct Stage {
  Pipeline pipeline;
  PassContext context;
};

/// Weights that cannot be used stop only a pipeline that needs them.
Stage plan_stage(Pipeline pipeline, const Query& query, const Running& running, bool projected,
                 std::optional<std::size_t>& annotation_k) {
  const detail::Knowledge& knowledge = query.knowledge();
  const Variables& variables = projected ? query.variables() : knowledge.document().circuit.variables();
  PassContext context{.k = query.question().k,
                      .assumptions = projected ? query.assumptions() : query.choices(),
                      .compile = knowledge.options().compile,
                      .notes = knowledge.options().read.notes};
  if (!knowledge.options().project.empty()) {
    context.shown = query.variables();
  }
  context.bounds = query.bounds(variables);
  context.criteria = query.criteria(running.aims, variables);
  context.column = [&query, &variables](const std::string& name) {
    return query.summed_column(name.empty() ? query.knowledge().columns().only_name() : name, variables);
  };
  std::exception_ptr unusable;
  try {
    if (const auto columns = query.ranking(variables); !columns.empty()) {
      context.objective = make_objective(variables.count(), columns, query.objective_options());
      if (query.question().semigroup != SemigroupKind::Product && std::ranges::any_of(pipeline.steps(), is_ranking)) {
        query.warn_if_meant_as_factors(columns[0]);
      }
    }
  } catch (const InputError&) {
    unusable = std::current_exception();
  }
  PassPlan plan{variables, annotation_k};
  try {
    pipeline.plan(plan, context);
  } catch (const MissingWeights&) {
    std::rethrow_exception(unusable ? unusable : std::current_exception());
  }
  annotation_k = plan.annotation_k;
  return {std::move(pipeline), std::move(context)};
}

/// A projection numbers the variables anew, so the passes after it get weights and assumptions of their own.
std::vector<Stage> plan_stages(const Pipeline& pipeline, const Query& query, const Running& running) {
  const std::vector<Pipeline::Step>& steps = pipeline.steps();
  const auto projection = std::ranges::find_if(steps, is_projection);
  const auto cut = projection == steps.end() ? projection : projection + 1;
  if (!query.hidden_assumptions().empty() &&
      std::none_of(steps.begin(), cut, [](const auto& step) { return step.text() == "condition"; })) {
    throw UsageError("an assumption is about a hidden variable, so condition must come before project");
  }
  const auto& lists = query.knowledge().document().annotations.lists;
  std::optional<std::size_t> annotation_k = lists ? std::optional(lists->k) : std::nullopt;
  std::vector<Stage> stages{plan_stage(Pipeline({steps.begin(), cut}), query, running, false, annotation_k)};
  if (cut != steps.end()) {
    stages.push_back(plan_stage(Pipeline({cut, steps.end()}), query, running, true, annotation_k));
  }
  return stages;
}

/// The folder of `Running::dump`.
class StepDumper {
 public:
  StepDumper(const Query& query, const Running& running, const Pipeline& pipeline)
      : query_(query), view_(running.view) {
    if (!running.dump.empty()) {
      const std::string name = std::filesystem::path(query.knowledge().document().source.file()).filename();
      walkthrough_.emplace(running.dump, fmt::format("{}: {}", name, pipeline.text()));
    }
    // A node's number means another node, or none, at the next step.
    view_.around.clear();
  }

  void add(WalkthroughStep step, const AnnotatedCircuit& circuit, Properties known) {
    if (walkthrough_) {
      step.properties = to_string(known | proved_properties(circuit.circuit, Properties::all() - known));
      walkthrough_->add(step, circuit, detail::draw_options(circuit.circuit, query_, view_, known));
    }
  }

 private:
  const Query& query_;
  View view_;
  std::optional<Walkthrough> walkthrough_;
};

/// The columns by whose sums the passes of a stage have copied nodes, if they have.
std::optional<Certificate> certificate_of(const Stage& stage, const Query& query, const Variables& variables) {
  std::vector<Weights> columns;
  ObjectiveOptions options;
  for (const Pipeline::Step& step : stage.pipeline.steps()) {
    if (step.pass.name == "topk-transform") {
      columns = query.ranking(variables);
      options = query.objective_options();
    } else if (step.arguments.text("at-most") || step.arguments.text("at-least")) {
      columns.push_back(stage.context.column(step.arguments.text("column").value_or("")));
    }
  }
  std::ranges::transform(stage.context.bounds, std::back_inserter(columns), &Bound::column);
  std::ranges::transform(stage.context.criteria, std::back_inserter(columns), &Criterion::column);
  const bool fits = !columns.empty() && std::ranges::none_of(stage.pipeline.steps(), is_projection);
  return fits ? std::optional(make_certificate(variables.count(), columns, options)) : std::nullopt;
}

/// The document of a result: what its source said, as far as that still holds.
Document derived_document(const Document& source, AnnotatedCircuit result, ModelEffect effect, Properties proved) {
  const bool same_nodes = result.circuit.shares_nodes_with(source.circuit);
  return {.circuit = std::move(result.circuit),
          .format = source.format,
          .source = same_nodes ? source.source : SourceMap({source.source.file()}),
          .annotations = std::move(result.annotations),
          .weights = source.weights,
          .output = source.output,
          .columns = source.columns,
          .declarations = source.declarations,
          .rules = effect == ModelEffect::Any ? nullptr : source.rules,
          .certificate = source.certificate,
          .proofs = {proved.has(Property::Decomposable), proved.has(Property::Deterministic),
                     detail::claims_ddnnf(source)}};
}

void warn_about_result(const Query& query, const Pipeline& pipeline, const Circuit& result) {
  const detail::Knowledge& knowledge = query.knowledge();
  if (knowledge.options().project.empty() && std::ranges::any_of(pipeline.steps(), is_ranking)) {
    query.warn(detail::unprojected_warning(knowledge.document()));
  }
  if (result.kind(result.root()) == NodeKind::False && (query.is_bounded() || !query.choices().empty())) {
    query.warn_no_model();
  } else if (result.kind(result.root()) == NodeKind::False) {
    query.warn("the result has no model at all");
  }
}

}  // namespace

Reasoner Reasoner::run(const Pipeline& pipeline, const Question& question, const Running& running) const {
  const Query query(*knowledge_, question);
  const Pipeline whole = with_question(pipeline, query);
  const std::vector<Stage> stages = plan_stages(whole, query, running);

  const Proofs& stored = document().proofs;
  Properties known = (stored.decomposable ? dnnf : Properties()) |
                     (stored.deterministic ? Properties{Property::Deterministic} : Properties());
  Properties proved = known;
  if (const Properties needs = whole.contract().needs & ddnnf; needs != Properties()) {
    const Trust trust = knowledge_->trust(needs);
    query.warn(trust.doubt);
    known = known | (trust.level == Trust::Level::MustCompile ? Properties() : needs);
    proved = trust.level == Trust::Level::Proved ? known : proved;
  }

  AnnotatedCircuit current{document().circuit, document().annotations};
  StepDumper dumper(query, running, whole);
  dumper.add({"input"}, current, {});
  const auto after_step = [&](const StepReport& step) {
    // What rests on a belief about the input is not proved, until a pass starts afresh.
    const bool afresh = step.pass == "compile" || step.pass == "project";
    proved = afresh ? step.properties : step.properties - (known - proved);
    known = step.properties;
    dumper.add({step.pass + (step.supplied ? " (supplied)" : ""), "", step.seconds}, step.after, step.properties);
    if (running.after_step) {
      running.after_step(step);
    }
  };
  for (const Stage& stage : stages) {
    current = stage.pipeline.run(current, stage.context, {known, running.verify_each, after_step});
  }
  warn_about_result(query, whole, current.circuit);
  Document result = derived_document(document(), std::move(current), whole.contract().models, proved);
  if (auto certificate = certificate_of(stages.back(), query, result.circuit.variables())) {
    result.certificate = std::move(certificate);
  }
  return Reasoner(std::make_shared<const detail::Knowledge>(std::move(result), *knowledge_));
}

}  // namespace podium
