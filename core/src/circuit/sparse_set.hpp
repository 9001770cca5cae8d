#pragma once

#include <bit>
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

/// Overwrites `result` with the union. Returns a member of both sets, if there is one.
std::optional<std::uint32_t> unite(SparseView left, SparseView right, SparseSet& result);

/// Overwrites `result` with the members of `whole` that its subset `part` lacks.
void subtract(SparseView whole, SparseView part, SparseSet& result);

/// The least member of a run.
[[nodiscard]] inline std::uint32_t first_member(const Run& run) {
  return 64 * run.begin + static_cast<std::uint32_t>(std::countr_zero(run.bits));
}

/// A plain bit set in which to gather a union. Merging sorted runs takes an unpredictable branch at each one;
/// here words come in any order, and an index of the words in use gives them back in order.
class ScratchSet {
 public:
  explicit ScratchSet(std::uint32_t members) : words_(members / 64 + 1), used_(words_.size() / 64 + 1) {}

  void add(std::uint32_t word, std::uint64_t bits) {
    const std::uint64_t before = words_[word];
    words_[word] = before | bits;
    if ((before & bits) != 0) {
      repeated_ = {word, word + 1, before & bits};
    }
    const std::uint64_t used = used_[word / 64];
    used_[word / 64] = used | std::uint64_t{1} << (word % 64);
    if (used == 0) {
      groups_.push_back(word / 64);
    }
  }

  /// A member that has been added twice, if there is one.
  [[nodiscard]] std::optional<std::uint32_t> repeated_member() const {
    return repeated_.bits == 0 ? std::nullopt : std::optional(first_member(repeated_));
  }

  /// Overwrites `result` with the members, and leaves this set empty.
  void drain(SparseSet& result);

 private:
  std::vector<std::uint64_t> words_;
  /// A bit for each word that is not empty.
  std::vector<std::uint64_t> used_;
  /// The places in `used_` that are not zero.
  std::vector<std::uint32_t> groups_;
  Run repeated_{};
};

}  // namespace podium::detail
