#include "order.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <podium/core/detail/support/hash.hpp>

#include "dissection.hpp"

namespace podium::detail {
namespace {

constexpr std::uint32_t no_depth = ~0U;

/// Hangs a tree decomposition from its middle and gives each vertex the depth of its highest bag.
class DepthAssigner {
 public:
  DepthAssigner(const Elimination& elimination, bool recentre, bool can_fold)
      : can_fold_(can_fold),
        bags_(elimination.neighbours),
        tree_(bags_.size()),
        depths_(bags_.size(), no_depth),
        taken_(bags_.size()),
        parents_(bags_.size()),
        sizes_(bags_.size()) {
    std::vector<std::size_t> times(bags_.size());
    for (std::size_t time = 0; time < elimination.order.size(); ++time) {
      times[elimination.order[time]] = time;
    }
    for (const Vertex vertex : elimination.order) {
      if (bags_[vertex].empty()) {
        pieces_.push_back({vertex, 1, recentre ? Piece::Top : Piece::Unmeasured});
      } else {
        const Vertex parent = *std::ranges::min_element(bags_[vertex], {}, [&](Vertex other) { return times[other]; });
        tree_[parent].push_back(vertex);
        tree_[vertex].push_back(parent);
      }
    }
  }

  /// Vertices in no bag get `no_depth`.
  std::vector<std::uint32_t> assign() && {
    while (!pieces_.empty()) {
      Piece piece = pieces_.back();
      pieces_.pop_back();
      const Vertex top = piece.kind == Piece::Compact ? piece.entry : choose_top(piece);
      taken_[top] = true;
      bool introduces = false;
      const auto place = [&](Vertex vertex) {
        introduces = introduces || depths_[vertex] == no_depth;
        depths_[vertex] = std::min(depths_[vertex], piece.depth);
      };
      place(top);
      std::ranges::for_each(bags_[top], place);
      for (const Vertex next : tree_[top]) {
        if (!taken_[next]) {
          pieces_.push_back({next, piece.depth + (introduces ? 1 : 0), piece.kind});
        }
      }
    }
    return std::move(depths_);
  }

 private:
  /// A connected part of the tree whose bags have no depth yet.
  struct Piece {
    enum Kind : std::uint8_t { Top, Unmeasured, Compact };
    Vertex entry;
    std::uint32_t depth;
    Kind kind;
  };

  /// Going on from the entry keeps the width, whereas halving a piece at its centroid can double it. The whole
  /// tree is halved for free. A long piece is halved if it is so thin that one decision may imply all the rest, or
  /// if without folds each decision would scan all the rest.
  Vertex choose_top(Piece& piece) {
    std::vector<Vertex> members{piece.entry};
    parents_[piece.entry] = piece.entry;
    std::size_t width = 1;
    for (std::size_t next = 0; next < members.size(); ++next) {
      const Vertex vertex = members[next];
      sizes_[vertex] = 1;
      width = std::max(width, bags_[vertex].size());
      for (const Vertex other : tree_[vertex]) {
        if (!taken_[other] && other != parents_[vertex]) {
          parents_[other] = vertex;
          members.push_back(other);
        }
      }
    }
    const bool halve = piece.kind == Piece::Top || (members.size() > 30 * width * width && (!can_fold_ || width <= 3));
    piece.kind = halve ? Piece::Unmeasured : Piece::Compact;
    for (std::size_t place = members.size() - 1; halve && place > 0; --place) {
      if (2 * sizes_[members[place]] > members.size()) {
        return members[place];
      }
      sizes_[parents_[members[place]]] += sizes_[members[place]];
    }
    return piece.entry;
  }

  bool can_fold_;
  const Adjacency& bags_;
  Adjacency tree_;
  std::vector<std::uint32_t> depths_;
  std::vector<bool> taken_;
  std::vector<Piece> pieces_;
  std::vector<Vertex> parents_;
  std::vector<std::size_t> sizes_;
};

/// Greedy elimination tends to give the smaller bags, and dissection the smaller components. Neither wins on
/// every formula, so the variants mix them in several proportions.
DissectionOptions dissection_for(std::uint32_t variant) {
  static constexpr std::array<std::uint32_t, 6> levels{0, 8, 1, 3, 8, 2};
  static constexpr std::array<std::int32_t, 5> imbalances{400, 200, 500, 100, 300};
  return {levels.at(variant % levels.size()), imbalances.at(variant % imbalances.size()),
          static_cast<std::int32_t>(variant)};
}

}  // namespace

BranchingOrder::BranchingOrder(const Cnf& cnf, const PrimalGraph& graph, std::uint32_t variant) : variant_(variant) {
  const DissectionOptions dissection = dissection_for(variant);
  const Elimination elimination = eliminate_greedily(graph.neighbours, dissect(graph.neighbours, dissection), variant);
  ticks_ = elimination.ticks / 8 + 20 * cnf.size() * std::min(dissection.levels, 4U);
  for (const std::vector<Vertex>& bag : elimination.neighbours) {
    bag_weight_ += std::exp2(static_cast<double>(std::min<std::size_t>(bag.size(), 1000)) / 2);
  }
  depths_ =
      DepthAssigner(elimination, dissection.levels == 0 || mix(0, variant) % 2 == 0, !cnf.has_definitions()).assign();
  for (const auto* vertices : {&graph.hubs, &elimination.rest}) {
    std::ranges::for_each(*vertices, [&](Vertex vertex) { depths_[vertex] = 0; });
  }
  // A netlist with few inputs and a tangle of gates is better decided by its inputs alone.
  for (std::size_t clause = 0; variant % 4 == 1 && clause < cnf.size(); ++clause) {
    if (const Variable gate = cnf.defined_by(clause); gate != 0) {
      depths_[gate - 1] = no_depth;
    }
  }
}

Variable BranchingOrder::choose(const ComponentStack& components, std::size_t component,
                                const Activity& activity) const {
  Variable best = 0;
  std::uint32_t best_depth = no_depth;
  double best_score = -1;
  for (const Variable variable : components.variables(component)) {
    if (const std::uint32_t depth = depths_[variable - 1]; depth <= best_depth) {
      const double score = components.occurrences(variable) + activity[variable];
      if (depth < best_depth || score > best_score) {
        best = variable;
        best_depth = depth;
        best_score = score;
      }
    }
  }
  return best;
}

}  // namespace podium::detail
