#pragma once

#include <podium/core/detail/circuit/rewrite.hpp>
#include <podium/core/detail/values/any_value_function.hpp>
#include <podium/transforms/pass.hpp>

/// The built-in passes, each defined beside its algorithm, and what they share.
namespace podium::detail {

[[nodiscard]] Pass binarize_pass();
[[nodiscard]] Pass smooth_pass();
[[nodiscard]] Pass reduce_pass();
[[nodiscard]] Pass simplify_pass();
[[nodiscard]] Pass condition_pass();
[[nodiscard]] Pass topk_annotate_pass();
[[nodiscard]] Pass topk_transform_pass();
[[nodiscard]] Pass compile_pass();
[[nodiscard]] Pass project_pass();
[[nodiscard]] Pass bound_pass();
[[nodiscard]] Pass pareto_transform_pass();

/// The result of a rewrite that keeps each node's models, with the input's provenance moved along.
[[nodiscard]] AnnotatedCircuit with_provenance(const AnnotatedCircuit& input, const Rewritten& rewritten);

/// The table behind lists of values, and what it was computed from.
struct ReusableLists {
  std::shared_ptr<const AnyValueFunction> function;
  Circuit circuit;
  std::shared_ptr<const ValueTable> table;
};

[[nodiscard]] PassOption k_option();
/// A pass's own k, else the annotation's, else the context's. Throws a `UsageError` without k or weights.
[[nodiscard]] std::size_t top_k_of(std::string_view pass, const PassArguments& arguments,
                                   std::optional<std::size_t> annotation_k, const PassContext& context);
[[nodiscard]] std::optional<std::size_t> annotation_k(const AnnotatedCircuit& circuit);

}  // namespace podium::detail
