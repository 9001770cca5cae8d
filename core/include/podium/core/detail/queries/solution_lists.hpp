#pragma once

#include <algorithm>
#include <memory>
#include <podium/core/detail/circuit/normal_form.hpp>
#include <podium/core/detail/circuit/proof_tree.hpp>
#include <podium/core/detail/queries/best_first.hpp>
#include <podium/core/detail/support/hash.hpp>
#include <podium/core/stop.hpp>
#include <podium/core/value_function.hpp>
#include <unordered_map>
#include <vector>

namespace podium::detail {

template <Semigroup S>
[[nodiscard]] typename S::Value value_of_cube(const Circuit& circuit, NodeId cube, const ValueFunction<S>& values) {
  std::optional<typename S::Value> value;
  for_each_literal(circuit, cube, [&](Literal literal) {
    value = value ? values.semigroup().combine(*value, values[literal]) : values[literal];
  });
  return std::move(*value);
}

/// The paper's Algorithm 1: a sorted list of solutions at each node, for any monotone semigroup.
///
/// An OR merges its children's lists and an AND takes their product through a heap. A solution is a pair of
/// ranks in the children's lists, so trees are shared and each entry costs O(log k). The lists grow only as
/// far as a parent asks, which leaves the bound of O(|C| k log k) but is usually far less, and means that
/// k need not be known. An OR drops a solution that it already has, so branches may overlap.
template <Semigroup S>
class SolutionLists {
 public:
  using Value = typename S::Value;

  /// `circuit` is a normal form.
  SolutionLists(Circuit circuit, const ValueFunction<S>& values)
      : circuit_(std::move(circuit)),
        semigroup_(values.semigroup()),
        firsts_(circuit_.node_count()),
        tails_(circuit_.node_count()),
        complete_(circuit_.node_count()) {
    for (NodeId node = 0; node < circuit_.node_count(); ++node) {
      checkpoint(node);
      if (circuit_.is_constant(node)) {
        complete_[node] = true;
      } else if (is_cube(circuit_, node)) {
        complete_[node] = true;
        firsts_[node].value = value_of_cube(circuit_, node, values);
        for_each_literal(circuit_, node, [&](Literal literal) { firsts_[node].print += mix(0, literal.index()); });
      } else if (circuit_.kind(node) == NodeKind::And) {
        firsts_[node] = pair(node, 0, 0);
      } else {
        const auto children = circuit_.children(node);
        const bool right = semigroup_.better(value(children[1], 0), value(children[0], 0));
        firsts_[node] = right ? pair(node, none, 0) : pair(node, 0, none);
      }
    }
  }

  /// The length of a node's list so far. Constants have none.
  [[nodiscard]] std::size_t size(NodeId node) const {
    return circuit_.is_constant(node) ? 0 : 1 + (tails_[node] ? tails_[node]->entries.size() : 0);
  }
  [[nodiscard]] const Value& value(NodeId node, std::size_t rank) const { return entry(node, rank).value; }
  /// In ascending order.
  [[nodiscard]] std::vector<Literal> literals(NodeId node, std::size_t rank) const {
    return literals(node, entry(node, rank));
  }

  /// Grows a node's list to `wanted` solutions. Returns false if it has fewer.
  bool grow(NodeId node, std::size_t wanted) {
    for (std::vector<NodeId> waiting; size(node) < wanted && !complete_[node];) {
      for (waiting.push_back(node); !waiting.empty();) {
        if (const NodeId child = child_to_grow(waiting.back()); child != no_node) {
          waiting.push_back(child);
        } else if (advance(waiting.back())) {
          waiting.pop_back();
        }
      }
    }
    return size(node) >= wanted;
  }

 private:
  static constexpr std::uint32_t none = ~0U;

  /// A solution made of the children's solutions of these ranks. An OR uses one side only.
  struct Entry {
    Value value{};
    std::uint32_t left = none;
    std::uint32_t right = none;
    /// The sum of a hash of each literal, so that most unequal solutions need no comparison.
    std::uint64_t print = 0;
  };
  /// What a node needs once it is asked for more than its best solution.
  struct Tail {
    std::vector<Entry> entries;
    BestFirst<Entry> frontier;
    /// The ranks of the pair taken last, whose neighbours have yet to join the frontier.
    std::uint32_t left = none;
    std::uint32_t right = none;
    /// Entries before this rank are in `tied_` or have a better value than anything still to come.
    std::size_t indexed = 0;
  };

  [[nodiscard]] const Entry& entry(NodeId node, std::size_t rank) const {
    return rank == 0 ? firsts_[node] : tails_[node]->entries[rank - 1];
  }

  [[nodiscard]] Entry pair(NodeId gate, std::uint32_t left, std::uint32_t right) const {
    const auto children = circuit_.children(gate);
    if (left == none || right == none) {
      const Entry& only = left == none ? entry(children[1], right) : entry(children[0], left);
      return {only.value, left, right, only.print};
    }
    const Entry& first = entry(children[0], left);
    const Entry& second = entry(children[1], right);
    return {semigroup_.combine(first.value, second.value), left, right, first.print + second.print};
  }

  Tail& tail(NodeId gate) {
    if (!tails_[gate]) {
      tails_[gate] = std::make_unique<Tail>();
      Tail& tail = *tails_[gate];
      tail.left = firsts_[gate].left;
      tail.right = firsts_[gate].right;
      if (circuit_.kind(gate) == NodeKind::Or) {
        tail.frontier.push(semigroup_, pair(gate, tail.right, tail.left));
      }
    }
    return *tails_[gate];
  }

  // Pair (i, j) is followed by (i, j + 1), and by (i + 1, 0) if j is 0, which reaches every pair once.
  static bool steps_left(const Tail& tail) { return tail.left != none && (tail.right == none || tail.right == 0); }
  static bool steps_right(const Tail& tail) { return tail.right != none; }

  /// A child whose list must grow before `gate` can advance, or `no_node`.
  NodeId child_to_grow(NodeId gate) {
    const Tail& state = tail(gate);
    const auto children = circuit_.children(gate);
    const auto lacks = [&](NodeId child, std::size_t rank) { return size(child) <= rank && !complete_[child]; };
    if (steps_left(state) && lacks(children[0], state.left + 1)) {
      return children[0];
    }
    return steps_right(state) && lacks(children[1], state.right + 1) ? children[1] : no_node;
  }

  /// Takes the best pair of the frontier. Returns false if that was a repeat, so the list has not changed.
  bool advance(NodeId gate) {
    Tail& state = tail(gate);
    const auto children = circuit_.children(gate);
    if (steps_left(state) && state.left + 1 < size(children[0])) {
      state.frontier.push(semigroup_, pair(gate, state.left + 1, state.right));
    }
    if (steps_right(state) && state.right + 1 < size(children[1])) {
      state.frontier.push(semigroup_, pair(gate, state.left, state.right + 1));
    }
    if (state.frontier.empty()) {
      complete_[gate] = true;
      return true;
    }
    Entry best = state.frontier.pop(semigroup_);
    state.left = best.left;
    state.right = best.right;
    if (circuit_.kind(gate) == NodeKind::Or && is_repeat(gate, best)) {
      return false;
    }
    state.entries.push_back(std::move(best));
    return true;
  }

  /// A repeat has the value of the list's last entries, so only runs of ties are ever indexed.
  bool is_repeat(NodeId gate, const Entry& candidate) {
    std::size_t& indexed = tail(gate).indexed;
    if (semigroup_.better(value(gate, size(gate) - 1), candidate.value)) {
      indexed = size(gate);
      return false;
    }
    for (; indexed < size(gate); ++indexed) {
      tied_.emplace(mix(gate, entry(gate, indexed).print), std::pair(gate, static_cast<std::uint32_t>(indexed)));
    }
    const auto alike = tied_.equal_range(mix(gate, candidate.print));
    return std::any_of(alike.first, alike.second, [&](const auto& known) {
      return known.second.first == gate && literals(gate, known.second.second) == literals(gate, candidate);
    });
  }

  [[nodiscard]] std::vector<Literal> literals(NodeId node, const Entry& solution) const {
    std::vector<Literal> found;
    for (std::vector<std::pair<NodeId, const Entry*>> open{{node, &solution}}; !open.empty();) {
      const auto [current, part] = open.back();
      open.pop_back();
      const auto children = circuit_.children(current);
      if (part->left != none) {
        open.emplace_back(children[0], &entry(children[0], part->left));
      }
      if (part->right != none) {
        open.emplace_back(children[1], &entry(children[1], part->right));
      }
      if (part->left == none && part->right == none) {
        for_each_literal(circuit_, current, [&](Literal literal) { found.push_back(literal); });
      }
      if (found.size() > circuit_.variable_count()) {
        throw_not_decomposable();
      }
    }
    std::sort(found.begin(), found.end());
    return found;
  }

  Circuit circuit_;
  S semigroup_;
  std::vector<Entry> firsts_;
  std::vector<std::unique_ptr<Tail>> tails_;
  std::vector<bool> complete_;
  std::unordered_multimap<std::uint64_t, std::pair<NodeId, std::uint32_t>> tied_;
};

}  // namespace podium::detail
