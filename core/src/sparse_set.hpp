#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

namespace podium::detail {

/// The 64-bit words `begin` to `end - 1` of a bit set, which all equal `bits`.
struct Run {
  std::uint32_t begin;
  std::uint32_t end;
  std::uint64_t bits;

  friend bool operator==(const Run&, const Run&) = default;
};

/// A bit set as ascending runs. Empty words are left out and equal neighbours are joined, so a set has one
/// representation, and both a scattered set and a long interval are short.
using SparseSet = std::vector<Run>;
using SparseView = std::span<const Run>;

/// Appends a run that starts at or after the end of `set`.
inline void append(SparseSet& set, Run run) {
  if (!set.empty() && set.back().bits == run.bits && set.back().end == run.begin) {
    set.back().end = run.end;
  } else {
    set.push_back(run);
  }
}

/// Overwrites `result` with the union. Returns a member of both sets, if there is one.
std::optional<std::uint32_t> unite(SparseView left, SparseView right, SparseSet& result);

/// Overwrites `result` with the members of `whole` that its subset `part` lacks.
void subtract(SparseView whole, SparseView part, SparseSet& result);

/// The least member of a run.
[[nodiscard]] std::uint32_t first_member(const Run& run);

}  // namespace podium::detail
