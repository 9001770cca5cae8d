#pragma once

#include <cstdint>
#include <optional>
#include <vector>

namespace podium::detail {

/// Visits the nodes of a file's graph children first, without recursion, and notices cycles.
class Postorder {
 public:
  explicit Postorder(std::size_t nodes) : states_(nodes, State::New) {}

  [[nodiscard]] bool was_visited(std::size_t node) const { return states_[node] == State::Done; }

  /// Calls `finish(node)` for each node at or below `start` that no earlier call reached.
  ///
  /// `child(node, i)` gives a node's i-th child, or nothing past the last. On a cycle, returns the node
  /// whose child closes it.
  template <class Child, class Finish>
  [[nodiscard]] std::optional<std::uint32_t> visit(std::uint32_t start, Child child, Finish finish) {
    for (enter(start); !path_.empty();) {
      const std::uint32_t node = path_.back().node;
      if (const std::optional<std::uint32_t> next = child(node, path_.back().children_seen++); !next) {
        finish(node);
        states_[node] = State::Done;
        path_.pop_back();
      } else if (states_[*next] == State::OnPath) {
        return node;
      } else {
        enter(*next);
      }
    }
    return std::nullopt;
  }

 private:
  enum class State : std::uint8_t { New, OnPath, Done };
  struct Frame {
    std::uint32_t node;
    std::uint32_t children_seen;
  };

  void enter(std::uint32_t node) {
    if (states_[node] == State::New) {
      states_[node] = State::OnPath;
      path_.push_back({node, 0});
    }
  }

  std::vector<State> states_;
  std::vector<Frame> path_;
};

}  // namespace podium::detail
