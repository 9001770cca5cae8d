// The top-k transformation: one copy (N, v) of a node for each value v in its list, whose models are those
// of N that have the value v. The copies of an OR or an AND combine the children's copies that give v.

#include <podium/transforms/detail/absorption.hpp>
#include <podium/transforms/topk_transform.hpp>

#include "passes.hpp"

namespace podium {
namespace {

using detail::ValueTable;
using Entry = ValueTable::Entry;

class ValueCopier {
 public:
  explicit ValueCopier(const ValueTable& table)
      : table_(table),
        form_(table.form().circuit),
        builder_(form_.variables()),
        copies_(table.entry_count(), no_node),
        leaves_(form_.node_count(), no_node) {}

  void copy_entries(const std::vector<bool>& wanted) {
    for (NodeId node = 0; node < form_.node_count(); ++node) {
      for (Entry entry = table_.begin(node); entry < table_.end(node); ++entry) {
        if (wanted[entry]) {
          copies_[entry] = add_copy(node, entry);
          record(table_.form().origin[node], entry);
        }
      }
    }
  }

  /// The OR of the root's entries `first` to `last - 1`.
  AnnotatedCircuit finish(Entry first, Entry last, const std::shared_ptr<const ValueTable>& table) && {
    std::vector<NodeId> parts;
    for (Entry entry = first; entry < last; ++entry) {
      parts.push_back(table_.absorbs(entry) ? detail::add_models_breaking(builder_, form_, table_.avoiding_absorption())
                                            : copies_[entry]);
    }
    const NodeId root = builder_.add_gate(NodeKind::Or, parts);
    record(no_node, ValueTable::no_entry);
    const auto value = [table, entries = std::make_shared<std::vector<Entry>>(std::move(entries_))](NodeId node) {
      return (*entries)[node] == ValueTable::no_entry ? std::string() : table->text((*entries)[node]);
    };
    return {std::move(builder_).build(root), {.provenance = Provenance{std::move(origins_), value}}};
  }

 private:
  /// Gives an origin and a value to the nodes added since the last call.
  void record(NodeId origin, Entry entry) {
    origins_.resize(builder_.node_count(), origin);
    entries_.resize(builder_.node_count(), entry);
  }

  NodeId leaf(NodeId literal) {
    if (leaves_[literal] == no_node) {
      leaves_[literal] = builder_.add_literal(form_.literal(literal));
      const bool listed = table_.begin(literal) < table_.end(literal);
      record(table_.form().origin[literal], listed ? table_.begin(literal) : ValueTable::no_entry);
    }
    return leaves_[literal];
  }

  NodeId add_copy(NodeId node, Entry entry) {
    if (form_.kind(node) == NodeKind::Literal) {
      return leaf(node);
    }
    children_.clear();
    table_.derive(node, entry, ways_);
    if (ways_.empty()) {
      for (const NodeId literal : form_.children(node)) {
        children_.push_back(leaf(literal));
      }
      return builder_.add_gate(NodeKind::And, children_);
    }
    for (const ValueTable::Derivation& way : ways_) {
      children_.push_back(form_.kind(node) == NodeKind::And
                              ? builder_.add_and({copies_[way.left], copies_[way.right]})
                              : copies_[way.left != ValueTable::no_entry ? way.left : way.right]);
    }
    const bool single_product = form_.kind(node) == NodeKind::And && children_.size() == 1;
    return single_product ? children_[0] : builder_.add_gate(NodeKind::Or, children_);
  }

  const ValueTable& table_;
  const Circuit& form_;
  CircuitBuilder builder_;
  std::vector<NodeId> copies_;
  std::vector<NodeId> leaves_;
  std::vector<NodeId> origins_;
  std::vector<Entry> entries_;
  std::vector<ValueTable::Derivation> ways_;
  std::vector<NodeId> children_;
};

/// Longer lists than asked for would add unused copies, which only matters if those are kept.
std::shared_ptr<const ValueTable> reusable_table(const AnnotatedCircuit& input, const Objective& objective,
                                                 const TransformOptions& options) {
  const auto& lists = input.annotations.lists;
  const bool fits = lists && lists->reusable && lists->reusable->function == objective.function() &&
                    &lists->reusable->circuit.graph() == &input.circuit.graph() && options.k > 0 &&
                    (options.keep_unused ? lists->k == options.k : lists->k >= options.k);
  return fits ? lists->reusable->table : nullptr;
}

TransformOptions transform_options(const PassArguments& arguments, std::optional<std::size_t> annotation_k,
                                   const PassContext& context) {
  const std::size_t k = detail::top_k_of("topk-transform", arguments, annotation_k, context);
  context.objective->require_almost_strict();
  return {.k = k, .keep_unused = arguments.flag("keep-unused")};
}

}  // namespace

AnnotatedCircuit detail::copy_by_value(const Circuit& circuit, const std::shared_ptr<const ValueTable>& table,
                                       const TransformOptions& options) {
  const NodeId root = table->form().circuit.root();
  const std::size_t count = std::min(options.k, table->end(root) - table->begin(root));
  const Entry first = table->begin(root) + std::min(options.skip, count);
  const Entry last = table->begin(root) + count;
  if (options.skip == 0 && count > 1 && table->absorbs(last - 1)) {
    // The absorbing value is the worst there is, so every model qualifies.
    return {circuit};
  }
  std::vector<bool> wanted = table->entries_below(first, last);
  for (Entry entry = 0; options.keep_unused && entry < table->entry_count(); ++entry) {
    wanted[entry] = !table->absorbs(entry);
  }
  ValueCopier copier(*table);
  copier.copy_entries(wanted);
  return std::move(copier).finish(first, last, table);
}

AnnotatedCircuit topk_transform(const AnnotatedCircuit& input, const Objective& objective,
                                const TransformOptions& options) {
  auto table = reusable_table(input, objective, options);
  if (!table) {
    table = objective.function()->value_table(input.circuit, {.k = options.k, .every_node = options.keep_unused});
  }
  return detail::copy_by_value(input.circuit, table, options);
}

Pass detail::topk_transform_pass() {
  return {.name = "topk-transform",
          .summary = "Keep exactly the models that have a top-k value.",
          .contract = {.needs = ddnnf, .keeps = ddnnf, .models = ModelEffect::Subset, .replaces_lists = true},
          .run =
              [](const AnnotatedCircuit& input, const PassArguments& arguments, const PassContext& context) {
                const TransformOptions options = transform_options(arguments, annotation_k(input), context);
                return topk_transform(input, *context.objective, options);
              },
          .options = {k_option(),
                      {"keep-unused", "also make the copies that the root does not reach", PassOption::Type::Flag}},
          .plan = [](PassPlan& plan, const PassArguments& arguments,
                     const PassContext& context) { transform_options(arguments, plan.annotation_k, context); }};
}

}  // namespace podium
