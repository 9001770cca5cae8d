#include "cardinality.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <podium/core/detail/circuit/rewrite.hpp>
#include <podium/core/errors.hpp>

namespace podium::detail {

NodeId add_at_least(CircuitBuilder& builder, std::span<const NodeId> inputs, std::size_t least) {
  constexpr std::size_t most_cells = 20'000'000;
  std::vector<NodeId> pair(inputs.begin(), inputs.end());
  if (least == 0 || least > inputs.size()) {
    return builder.constant(least == 0);
  }
  if (least == 1 || least == inputs.size()) {
    return add_folded(builder, least == 1 ? NodeKind::Or : NodeKind::And, pair);
  }
  const std::size_t spare = inputs.size() - least;
  if (least * (spare + 1) > most_cells) {
    throw LimitError(
        fmt::format("counting to {} among {} is above the limit of {} steps", least, inputs.size(), most_cells));
  }
  const auto gate = [&](NodeKind kind, NodeId left, NodeId right) {
    return add_folded(builder, kind, pair = {left, right});
  };
  // Entry j says that j of the inputs so far are true.
  std::vector<NodeId> reached(least + 1, builder.constant(false));
  reached[0] = builder.constant(true);
  for (std::size_t seen = 1; seen <= inputs.size(); ++seen) {
    for (std::size_t count = std::min(seen, least); count > 0 && count + spare >= seen; --count) {
      reached[count] = gate(NodeKind::Or, reached[count], gate(NodeKind::And, inputs[seen - 1], reached[count - 1]));
    }
  }
  return reached[least];
}

void add_at_most_one(CircuitBuilder& builder, std::vector<NodeId> negations, std::vector<NodeId>& conjuncts) {
  constexpr std::size_t most_in_pairs = 64;
  if (negations.size() <= most_in_pairs) {
    for (std::size_t first = 0; first < negations.size(); ++first) {
      for (const NodeId second : std::span(negations).subspan(first + 1)) {
        conjuncts.push_back(builder.add_or({negations[first], second}));
      }
    }
    return;
  }
  for (std::size_t width = negations.size(); width > 1; width = (width + 1) / 2) {
    for (std::size_t left = 0; left < width; left += 2) {
      if (left + 1 < width) {
        conjuncts.push_back(builder.add_or({negations[left], negations[left + 1]}));
      }
      negations[left / 2] =
          left + 1 < width && width > 2 ? builder.add_and({negations[left], negations[left + 1]}) : negations[left];
    }
  }
}

}  // namespace podium::detail
