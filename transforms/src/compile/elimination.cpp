#include "elimination.hpp"

#include <algorithm>
#include <podium/core/detail/support/hash.hpp>
#include <queue>
#include <tuple>

namespace podium::detail {
namespace {

/// Keeps the number of edges among each vertex's neighbours up to date, from which its fill follows.
class GreedyEliminator {
 public:
  GreedyEliminator(Adjacency graph, const std::vector<std::uint32_t>& stages, std::uint64_t seed)
      : graph_(std::move(graph)),
        stages_(stages),
        seed_(seed),
        triangles_(graph_.size()),
        stamps_(graph_.size()),
        keys_(graph_.size()),
        gone_(graph_.size()),
        touched_(graph_.size()) {}

  Elimination run() && {
    for (Vertex vertex = 0; vertex < graph_.size() && has_time(); ++vertex) {
      count_triangles(vertex);
      touch(vertex);
    }
    for (requeue(); !queue_.empty() && has_time(); requeue()) {
      const Key key = queue_.top();
      queue_.pop();
      if (const Vertex vertex = std::get<Vertex>(key); !gone_[vertex] && key == keys_[vertex]) {
        eliminate(vertex);
      }
    }
    std::vector<Vertex> rest;
    for (Vertex vertex = 0; vertex < graph_.size(); ++vertex) {
      if (gone_[vertex]) {
        std::erase_if(graph_[vertex], [&](Vertex other) { return !gone_[other]; });
      } else {
        rest.push_back(vertex);
      }
    }
    return {std::move(order_), std::move(graph_), std::move(rest), ticks_};
  }

 private:
  /// Stage, fill, tie-breaker, vertex.
  using Key = std::tuple<std::uint64_t, std::uint64_t, std::uint64_t, Vertex>;

  [[nodiscard]] bool has_time() const { return ticks_ < 500'000'000 + 1000 * graph_.size(); }

  void stamp_neighbours(Vertex vertex) {
    ++stamp_;
    for (const Vertex neighbour : graph_[vertex]) {
      stamps_[neighbour] = stamp_;
    }
    ticks_ += graph_[vertex].size();
  }

  void count_triangles(Vertex vertex) {
    stamp_neighbours(vertex);
    for (const Vertex neighbour : graph_[vertex]) {
      for (const Vertex other : graph_[neighbour]) {
        triangles_[vertex] += other > neighbour && stamps_[other] == stamp_ ? 1U : 0U;
      }
      ticks_ += graph_[neighbour].size();
    }
  }

  void touch(Vertex vertex) {
    if (!touched_[vertex]) {
      touched_[vertex] = true;
      changed_.push_back(vertex);
    }
  }

  void requeue() {
    for (const Vertex vertex : changed_) {
      touched_[vertex] = false;
      const std::uint64_t degree = graph_[vertex].size();
      const std::uint64_t fill = degree * (degree - 1) / 2 - triangles_[vertex];
      queue_.push(keys_[vertex] = {stages_[vertex], fill, seed_ == 0 ? degree : mix(seed_, vertex), vertex});
    }
    ticks_ += 30 * changed_.size();
    changed_.clear();
  }

  /// The neighbours of `first` are stamped.
  void add_edge(Vertex first, Vertex second) {
    std::uint64_t common = 0;
    for (const Vertex other : graph_[second]) {
      if (stamps_[other] == stamp_) {
        ++common;
        ++triangles_[other];
        touch(other);
      }
    }
    ticks_ += graph_[second].size();
    triangles_[first] += common;
    triangles_[second] += common;
    graph_[first].push_back(second);
    graph_[second].push_back(first);
    stamps_[second] = stamp_;
  }

  void eliminate(Vertex vertex) {
    gone_[vertex] = true;
    order_.push_back(vertex);
    const std::vector<Vertex>& neighbours = graph_[vertex];
    for (std::size_t place = 0; place < neighbours.size(); ++place) {
      stamp_neighbours(neighbours[place]);
      for (const Vertex other : std::span(neighbours).subspan(place + 1)) {
        if (stamps_[other] != stamp_) {
          add_edge(neighbours[place], other);
        }
      }
    }
    for (const Vertex neighbour : neighbours) {
      std::erase(graph_[neighbour], vertex);
      triangles_[neighbour] -= neighbours.size() - 1;
      touch(neighbour);
    }
  }

  Adjacency graph_;
  const std::vector<std::uint32_t>& stages_;
  std::uint64_t seed_;
  std::vector<std::uint64_t> triangles_;
  std::vector<std::uint64_t> stamps_;
  std::uint64_t stamp_ = 0;
  std::vector<Key> keys_;
  std::priority_queue<Key, std::vector<Key>, std::greater<>> queue_;
  std::vector<bool> gone_;
  std::vector<bool> touched_;
  std::vector<Vertex> changed_;
  std::vector<Vertex> order_;
  std::uint64_t ticks_ = 0;
};

}  // namespace

PrimalGraph primal_graph(const Cnf& cnf) {
  constexpr std::size_t longest_clause = 200;
  constexpr std::size_t most_neighbours = 2000;
  PrimalGraph graph{Adjacency(cnf.variable_count()), {}};
  for (std::size_t place = 0; place < cnf.size(); ++place) {
    const auto clause = cnf[place].size() <= longest_clause ? cnf[place] : std::span<const Literal>();
    for (const Literal literal : clause) {
      for (const Literal other : clause) {
        if (other != literal) {
          graph.neighbours[literal.variable() - 1].push_back(other.variable() - 1);
        }
      }
    }
  }
  for (Vertex vertex = 0; vertex < cnf.variable_count(); ++vertex) {
    std::vector<Vertex>& neighbours = graph.neighbours[vertex];
    std::ranges::sort(neighbours);
    neighbours.erase(std::unique(neighbours.begin(), neighbours.end()), neighbours.end());
    if (neighbours.size() > most_neighbours) {
      graph.hubs.push_back(vertex);
      neighbours.clear();
    }
  }
  for (std::vector<Vertex>& neighbours : graph.neighbours) {
    std::erase_if(neighbours, [&](Vertex other) { return std::ranges::binary_search(graph.hubs, other); });
  }
  return graph;
}

Elimination eliminate_greedily(Adjacency graph, const std::vector<std::uint32_t>& stages, std::uint64_t seed) {
  return GreedyEliminator(std::move(graph), stages, seed).run();
}

}  // namespace podium::detail
