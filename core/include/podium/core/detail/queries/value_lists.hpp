#pragma once

#include <functional>
#include <optional>
#include <podium/core/detail/queries/best_first.hpp>
#include <podium/core/detail/queries/pruning.hpp>
#include <podium/core/detail/queries/solution_lists.hpp>
#include <podium/core/detail/queries/value_table.hpp>
#include <podium/core/stop.hpp>
#include <podium/core/value_function.hpp>

namespace podium::detail {

/// The paper's Section 4: the k best distinct values at each node, in O(|C| k² log k).
template <AlmostStrictSemigroup S>
class ValueLists final : public ValueTable {
 public:
  using Value = typename S::Value;
  using ToText = std::function<std::string(const Value&)>;

  ValueLists(const Circuit& circuit, const ValueFunction<S>& values, const ValueRequest& request, ToText to_text = {})
      : ValueTable(relevant_part(circuit, values, request), detail::avoiding_absorption(values)),
        semigroup_(values.semigroup()),
        to_text_(std::move(to_text)),
        k_(request.k) {
    const Circuit& nodes = form().circuit;
    std::optional<ValueFloor<S>> floor;
    if (!request.every_node) {
      floor.emplace(nodes, values, k_);
    }
    for (NodeId node = 0; node < nodes.node_count(); ++node) {
      checkpoint(node);
      const auto append = [&](Value value) { return try_append(node, std::move(value), floor); };
      if (is_cube(nodes, node)) {
        append(value_of_cube(nodes, node, values));
      } else if (nodes.kind(node) == NodeKind::Or) {
        merge(nodes.children(node), append);
      } else if (nodes.kind(node) == NodeKind::And) {
        multiply(nodes.children(node), append);
      } else if (nodes.kind(node) == NodeKind::True && node == nodes.root()) {
        append(values.value_of(Model()));
      }
      close_list(values_.size());
    }
  }

  [[nodiscard]] const Value& value(Entry entry) const { return values_[entry]; }
  [[nodiscard]] std::string text(Entry entry) const override { return to_text_(values_[entry]); }
  [[nodiscard]] bool absorbs(Entry entry) const override { return detail::absorbs(semigroup_, values_[entry]); }

  void derive(NodeId node, Entry entry, std::vector<Derivation>& ways) const override {
    ways.clear();
    const Circuit& nodes = form().circuit;
    const auto children = nodes.children(node);
    if (nodes.kind(node) == NodeKind::Or) {
      if (const Entry left = find(children[0], values_[entry]); left != no_entry) {
        ways.push_back({left, no_entry});
      }
      if (const Entry right = find(children[1], values_[entry]); right != no_entry) {
        ways.push_back({no_entry, right});
      }
    } else if (nodes.kind(node) == NodeKind::And && !is_cube(nodes, node)) {
      find_factors(children, values_[entry], ways);
    }
  }

 private:
  struct Pair {
    Value value;
    Entry left;
    Entry right;
  };

  /// Takes the next candidate of the open list, in order from best to worst. Returns whether to go on.
  bool try_append(NodeId node, Value value, const std::optional<ValueFloor<S>>& floor) {
    checkpoint(values_.size());
    if (values_.size() > begin(node) && !semigroup_.better(values_.back(), value)) {
      return true;
    }
    if (floor && !floor->admits(node, value)) {
      return false;
    }
    values_.push_back(std::move(value));
    return values_.size() - begin(node) < k_;
  }

  template <class Append>
  void merge(std::span<const NodeId> children, Append append) {
    Entry left = begin(children[0]);
    Entry right = begin(children[1]);
    while (left < end(children[0]) || right < end(children[1])) {
      const bool take_left =
          right == end(children[1]) || (left < end(children[0]) && semigroup_.better(values_[left], values_[right]));
      if (!append(values_[take_left ? left++ : right++])) {
        return;
      }
    }
  }

  template <class Append>
  void multiply(std::span<const NodeId> children, Append append) {
    const auto offer = [&](Entry left, Entry right) {
      if (left < end(children[0]) && right < end(children[1])) {
        frontier_.push(semigroup_, {semigroup_.combine(values_[left], values_[right]), left, right});
      }
    };
    frontier_.clear();
    for (offer(begin(children[0]), begin(children[1])); !frontier_.empty();) {
      Pair best = frontier_.pop(semigroup_);
      if (!append(std::move(best.value))) {
        return;
      }
      offer(best.left, best.right + 1);
      if (best.right == begin(children[1])) {
        offer(best.left + 1, best.right);
      }
    }
  }

  [[nodiscard]] Entry find(NodeId node, const Value& value) const {
    const auto list = std::span(values_).subspan(begin(node), end(node) - begin(node));
    const auto found = std::partition_point(list.begin(), list.end(),
                                            [&](const Value& other) { return semigroup_.better(other, value); });
    const bool equal = found != list.end() && !semigroup_.better(value, *found);
    return equal ? begin(node) + static_cast<Entry>(found - list.begin()) : no_entry;
  }

  /// Products get worse along both lists, so one pass down the left and up the right finds every pair.
  void find_factors(std::span<const NodeId> children, const Value& target, std::vector<Derivation>& ways) const {
    Entry left = begin(children[0]);
    for (Entry right_end = end(children[1]); left < end(children[0]) && right_end > begin(children[1]);) {
      const Value product = semigroup_.combine(values_[left], values_[right_end - 1]);
      if (semigroup_.better(product, target)) {
        ++left;
      } else if (semigroup_.better(target, product)) {
        --right_end;
      } else {
        ways.push_back({left++, --right_end});
      }
    }
  }

  S semigroup_;
  ToText to_text_;
  std::size_t k_;
  std::vector<Value> values_;
  BestFirst<Pair> frontier_;
};

}  // namespace podium::detail
