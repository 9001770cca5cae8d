#pragma once

#include <gmpxx.h>

#include <podium/core/detail/circuit/normal_form.hpp>
#include <podium/core/value_count.hpp>
#include <string>
#include <utility>
#include <vector>

namespace podium::detail {

struct ValueRequest {
  std::size_t k = 1;
  Assumptions assumptions = {};
  /// Fill every node's list. Otherwise entries that cannot contribute to the root's list are left out.
  bool every_node = false;
};

/// The best distinct values at each node of a normal form, seen without their type.
///
/// Entries are numbered through all lists, best first within a node. Counting and the top-k transformation
/// need only know how entries arise from one another, so they are written once, against this class.
class ValueTable {
 public:
  using Entry = std::size_t;
  static constexpr Entry no_entry = ~Entry{0};
  /// An entry of each child of an AND, or of one child of an OR.
  struct Derivation {
    Entry left = no_entry;
    Entry right = no_entry;
  };

  ValueTable(NormalForm form, Assumptions avoiding_absorption)
      : form_(std::move(form)), avoiding_absorption_(std::move(avoiding_absorption)) {}
  ValueTable(const ValueTable&) = delete;
  ValueTable& operator=(const ValueTable&) = delete;
  virtual ~ValueTable() = default;

  [[nodiscard]] const NormalForm& form() const { return form_; }
  /// The assumptions under which no model has the absorbing value.
  [[nodiscard]] const Assumptions& avoiding_absorption() const { return avoiding_absorption_; }

  [[nodiscard]] Entry begin(NodeId node) const { return starts_[node]; }
  [[nodiscard]] Entry end(NodeId node) const { return starts_[node + 1]; }
  [[nodiscard]] Entry entry_count() const { return starts_.back(); }

  [[nodiscard]] virtual std::string text(Entry entry) const = 0;
  [[nodiscard]] virtual bool absorbs(Entry entry) const = 0;
  /// Overwrites `ways` with every way in which a non-absorbing entry of `node` arises. A cube has none.
  virtual void derive(NodeId node, Entry entry, std::vector<Derivation>& ways) const = 0;

  /// Marks the non-absorbing entries `first` to `last - 1`, of the root, and all that they derive from.
  [[nodiscard]] std::vector<bool> entries_below(Entry first, Entry last) const;
  /// Each entry of the root as `value_of` gives it, with its number of models if the circuit is deterministic.
  template <class Value, class ValueOf>
  [[nodiscard]] std::vector<ValueCount<Value>> root_values(ValueOf value_of) const {
    std::vector<ValueCount<Value>> best;
    for (mpz_class& models : count_root_entries()) {
      best.push_back({value_of(begin(form_.circuit.root()) + best.size()), std::move(models)});
    }
    return best;
  }

 protected:
  void close_list(Entry end) { starts_.push_back(end); }

 private:
  [[nodiscard]] std::vector<mpz_class> count_root_entries() const;

  NormalForm form_;
  Assumptions avoiding_absorption_;
  std::vector<Entry> starts_{0};
};

}  // namespace podium::detail
