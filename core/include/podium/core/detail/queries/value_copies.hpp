#pragma once

#include <podium/core/annotations.hpp>
#include <podium/core/builder.hpp>
#include <podium/core/detail/queries/value_table.hpp>

namespace podium::detail {

struct CopyOptions {
  /// Also make the copies that the root does not reach.
  bool keep_unused = false;
  /// Adds the models of the absorbing value, if the table has one.
  std::function<NodeId(CircuitBuilder&)> add_absorbed = {};
};

/// The models of the root's entries `first` to `last - 1`, as a circuit with a copy of a node for each entry that
/// those derive from. Each copy records its origin and its value.
[[nodiscard]] AnnotatedCircuit copy_entries(const std::shared_ptr<const ValueTable>& table, ValueTable::Entry first,
                                            ValueTable::Entry last, const CopyOptions& options = {});

/// The OR of some results of `copy_entries`.
[[nodiscard]] AnnotatedCircuit join_copies(const Variables& variables, std::vector<AnnotatedCircuit> parts);

}  // namespace podium::detail
