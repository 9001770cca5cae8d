#include "variable_sets.hpp"

#include <algorithm>
#include <utility>

namespace podium::detail {

VariableSets::VariableSets(const Circuit& circuit)
    : circuit_(circuit),
      handles_(circuit.node_count(), unset),
      positions_(std::size_t{circuit.variable_count()} + 1, unset),
      literal_words_(circuit.variable_count() / 64 + 1),
      touched_words_(literal_words_.size() + 1) {}

std::optional<Variable> VariableSets::visit(NodeId gate) {
  release_finished();
  const std::uint32_t slot = sets_.acquire();
  handles_[gate] = slot | gate_bit;
  const auto among_literals = gather_children(gate);
  const auto among_parts = unite_parts(sets_[slot]);
  const auto shared = among_literals ? among_literals : among_parts;
  return shared && circuit_.kind(gate) == NodeKind::And ? std::optional(variable_at(*shared)) : std::nullopt;
}

/// Fills `parts_` with the sets of the child gates, and one set for all the child literals.
std::optional<std::uint32_t> VariableSets::gather_children(NodeId gate) {
  parts_.clear();
  std::optional<std::uint32_t> repeated;
  std::size_t touched = 0;
  for (const NodeId child : circuit_.children(gate)) {
    std::uint32_t handle = handles_[child];
    if (handle >= gate_bit) {
      if (handle != unset) {
        parts_.emplace_back(sets_[handle - gate_bit]);
        if (circuit_.last_parent(child) == gate) {
          finished_.push_back(child);
        }
      }
      if (circuit_.kind(child) != NodeKind::Literal) {
        continue;
      }
      handle = handles_[child] = position_of(circuit_.literal(child).variable());
    }
    std::uint64_t& word = literal_words_[handle / 64];
    const std::uint64_t bit = std::uint64_t{1} << (handle % 64);
    if ((word & bit) != 0) {
      repeated = handle;
    }
    // Whether a word is new cannot be predicted, so its index is always stored and only sometimes kept.
    touched_words_[touched] = handle / 64;
    touched += word == 0 ? 1 : 0;
    word |= bit;
  }
  if (touched > 0) {
    const auto words = std::span(touched_words_).first(touched);
    std::ranges::sort(words);
    literal_set_.clear();
    for (const std::uint32_t word : words) {
      append(literal_set_, {word, word + 1, std::exchange(literal_words_[word], 0)});
    }
    parts_.emplace_back(literal_set_);
  }
  return repeated;
}

/// Unites the parts in pairs, round by round, so that a wide gate costs a logarithm rather than a square.
std::optional<std::uint32_t> VariableSets::unite_parts(SparseSet& result) {
  if (parts_.size() < 2 || (parts_.size() == 2 && std::ranges::equal(parts_[0], parts_[1]))) {
    const SparseView only = parts_.empty() ? SparseView() : parts_[0];
    result.assign(only.begin(), only.end());
    return parts_.size() == 2 && !only.empty() ? std::optional(first_member(only[0])) : std::nullopt;
  }
  const std::size_t unions = parts_.size() - 1;
  partial_unions_.resize(std::max(partial_unions_.size(), unions));
  std::optional<std::uint32_t> shared;
  for (std::size_t step = 0; step < unions; ++step) {
    SparseSet& target = step + 1 == unions ? result : partial_unions_[step];
    if (const auto member = unite(parts_[2 * step], parts_[2 * step + 1], target)) {
      shared = member;
    }
    parts_.emplace_back(target);
  }
  return shared;
}

void VariableSets::release_finished() {
  for (const NodeId node : finished_) {
    if (const std::uint32_t handle = std::exchange(handles_[node], unset); handle != unset) {
      sets_.release(handle - gate_bit);
    }
  }
  finished_.clear();
}

std::uint32_t VariableSets::position_of(Variable variable) {
  if (positions_[variable] == unset) {
    positions_[variable] = static_cast<std::uint32_t>(variables_.size());
    variables_.push_back(variable);
  }
  return positions_[variable];
}

SparseView VariableSets::set_of(NodeId node) {
  if (circuit_.is_gate(node)) {
    return sets_[handles_[node] - gate_bit];
  }
  literal_set_.clear();
  if (circuit_.kind(node) == NodeKind::Literal) {
    const std::uint32_t position = position_of(circuit_.literal(node).variable());
    literal_set_.push_back({position / 64, position / 64 + 1, std::uint64_t{1} << (position % 64)});
  }
  return literal_set_;
}

SparseView VariableSets::missing(NodeId gate, NodeId child) {
  const SparseView whole = set_of(gate);
  const SparseView part = set_of(child);
  if (std::ranges::equal(whole, part)) {
    return {};
  }
  subtract(whole, part, difference_);
  return difference_;
}

SparseView VariableSets::missing_at_root() {
  const Variable count = circuit_.variable_count();
  for (Variable variable = 1; variable <= count; ++variable) {
    position_of(variable);
  }
  SparseSet all;
  if (count >= 64) {
    all.push_back({0, count / 64, ~std::uint64_t{0}});
  }
  if (count % 64 != 0) {
    all.push_back({count / 64, count / 64 + 1, (std::uint64_t{1} << (count % 64)) - 1});
  }
  subtract(all, set_of(circuit_.root()), difference_);
  return difference_;
}

}  // namespace podium::detail
