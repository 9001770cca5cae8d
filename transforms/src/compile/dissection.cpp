#include "dissection.hpp"

#include <metis.h>

#include <algorithm>
#include <array>
#include <cstdlib>
#include <mutex>
#include <new>

namespace podium::detail {
namespace {

/// Below this size, greedy elimination does as well.
constexpr std::size_t smallest_part = 40;
constexpr idx_t separator_side = 2;

/// METIS seeds and draws from the C library's generator. This keeps other compilations from interleaving their
/// draws, and gives the program its own sequence back afterwards.
class BorrowedGenerator {
 public:
  BorrowedGenerator() : lock_(mutex()), previous_(::initstate(1, state_.data(), state_.size())) {}
  BorrowedGenerator(const BorrowedGenerator&) = delete;
  BorrowedGenerator& operator=(const BorrowedGenerator&) = delete;
  ~BorrowedGenerator() { ::setstate(previous_); }

 private:
  static std::mutex& mutex() {
    static std::mutex shared;
    return shared;
  }

  std::scoped_lock<std::mutex> lock_;
  alignas(std::int32_t) std::array<char, 128> state_{};
  char* previous_;
};

/// For each vertex of `part`, which is sorted: side 0, side 1 or the separator.
std::vector<idx_t> bisect(const Adjacency& graph, const std::vector<Vertex>& part, const DissectionOptions& options) {
  std::vector<idx_t> starts{0};
  std::vector<idx_t> targets;
  for (const Vertex vertex : part) {
    for (const Vertex neighbour : graph[vertex]) {
      if (const auto place = std::ranges::lower_bound(part, neighbour); place != part.end() && *place == neighbour) {
        targets.push_back(static_cast<idx_t>(place - part.begin()));
      }
    }
    starts.push_back(static_cast<idx_t>(targets.size()));
  }
  std::vector<idx_t> sides(part.size());
  std::array<idx_t, METIS_NOPTIONS> settings{};
  METIS_SetDefaultOptions(settings.data());
  settings[METIS_OPTION_SEED] = options.seed;
  settings[METIS_OPTION_UFACTOR] = options.imbalance;
  auto count = static_cast<idx_t>(part.size());
  idx_t separator_size = 0;
  const BorrowedGenerator generator;
  if (!targets.empty() && METIS_ComputeVertexSeparator(&count, starts.data(), targets.data(), nullptr, settings.data(),
                                                       &separator_size, sides.data()) != METIS_OK) {
    throw std::bad_alloc();
  }
  return sides;
}

/// Connected pieces need no separator between them, so each is dissected by itself.
std::vector<std::vector<Vertex>> large_pieces(const Adjacency& graph, const std::vector<std::uint32_t>& stages) {
  std::vector<std::vector<Vertex>> pieces;
  std::vector<bool> seen(graph.size());
  std::vector<Vertex> piece;
  const auto reach = [&](Vertex vertex) {
    if (stages[vertex] == 0 && !seen[vertex]) {
      seen[vertex] = true;
      piece.push_back(vertex);
    }
  };
  for (Vertex start = 0; start < graph.size(); ++start) {
    piece.clear();
    reach(start);
    for (std::size_t next = 0; next < piece.size(); ++next) {  // NOLINT(modernize-loop-convert): it grows.
      std::ranges::for_each(graph[piece[next]], reach);
    }
    if (piece.size() >= smallest_part) {
      std::ranges::sort(pieces.emplace_back(piece));
    }
  }
  return pieces;
}

}  // namespace

std::vector<std::uint32_t> dissect(const Adjacency& graph, const DissectionOptions& options) {
  std::vector<std::uint32_t> stages(graph.size());
  for (std::uint32_t stage = options.levels; stage > 0; --stage) {
    for (const std::vector<Vertex>& piece : large_pieces(graph, stages)) {
      const std::vector<idx_t> sides = bisect(graph, piece, options);
      for (std::size_t place = 0; place < piece.size(); ++place) {
        stages[piece[place]] = sides[place] == separator_side ? stage : 0;
      }
    }
  }
  return stages;
}

}  // namespace podium::detail
