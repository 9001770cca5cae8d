#include <algorithm>
#include <podium/core/detail/circuit/rewrite.hpp>
#include <podium/core/detail/queries/value_copies.hpp>

namespace podium::detail {
namespace {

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
  AnnotatedCircuit finish(Entry first, Entry last, const std::shared_ptr<const ValueTable>& table,
                          const CopyOptions& options) && {
    std::vector<NodeId> parts;
    for (Entry entry = first; entry < last; ++entry) {
      parts.push_back(table_.absorbs(entry) ? options.add_absorbed(builder_) : copies_[entry]);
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

}  // namespace

AnnotatedCircuit copy_entries(const std::shared_ptr<const ValueTable>& table, Entry first, Entry last,
                              const CopyOptions& options) {
  std::vector<bool> wanted = table->entries_below(first, last);
  for (Entry entry = 0; options.keep_unused && entry < table->entry_count(); ++entry) {
    wanted[entry] = !table->absorbs(entry);
  }
  ValueCopier copier(*table);
  copier.copy_entries(wanted);
  return std::move(copier).finish(first, last, table, options);
}

AnnotatedCircuit join_copies(const Variables& variables, std::vector<AnnotatedCircuit> parts) {
  if (parts.size() == 1) {
    return std::move(parts[0]);
  }
  CircuitBuilder builder(variables);
  std::vector<NodeId> starts;
  std::vector<NodeId> origins;
  std::vector<NodeId> branches;
  std::vector<std::function<std::string(NodeId)>> values;
  for (const AnnotatedCircuit& part : parts) {
    const NodeId start = starts.emplace_back(builder.node_count());
    std::vector<NodeId> children;
    // A part's root is its last node, and gives way to the common one.
    for (NodeId node = 0; node <= part.circuit.root(); ++node) {
      children.clear();
      std::ranges::transform(part.circuit.children(node),
                             std::back_inserter(node == part.circuit.root() ? branches : children),
                             [&](NodeId child) { return start + child; });
      if (node != part.circuit.root()) {
        copy_node(builder, part.circuit, node, children);
        origins.push_back(part.annotations.provenance->origins[node]);
      }
    }
    values.push_back(part.annotations.provenance->value);
  }
  const NodeId root = builder.add_gate(NodeKind::Or, branches);
  origins.push_back(no_node);
  const auto value = [starts, values, root](NodeId node) {
    const auto part = static_cast<std::size_t>(std::ranges::upper_bound(starts, node) - starts.begin()) - 1;
    return node == root ? std::string() : values[part](node - starts[part]);
  };
  return {std::move(builder).build(root), {.provenance = Provenance{std::move(origins), value}}};
}

}  // namespace podium::detail
