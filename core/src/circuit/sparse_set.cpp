#include "sparse_set.hpp"

#include <algorithm>
#include <bit>
#include <limits>
#include <utility>

namespace podium::detail {
namespace {

/// Appends a run that starts at or after the end of `set`.
inline void append(SparseSet& set, std::uint32_t begin, std::uint32_t end, std::uint64_t bits) {
  if (set.empty() || set.back().bits != bits || set.back().end != begin) {
    Run& run = set.emplace_back();
    run.begin = begin;
    run.bits = bits;
  }
  set.back().end = end;
}

/// Reads a set from left to right, a stretch of equal words at a time.
class RunCursor {
 public:
  static constexpr std::uint32_t beyond = std::numeric_limits<std::uint32_t>::max();

  explicit RunCursor(SparseView set) : next_(set.begin()), last_(set.end()) { load(); }

  /// The first non-empty word that is still ahead, or `beyond`.
  [[nodiscard]] std::uint32_t begin() const { return run_.begin; }
  /// The bits at `word`, which is not after `begin()`, and the word at which they next change.
  [[nodiscard]] std::uint64_t bits(std::uint32_t word) const { return word == run_.begin ? run_.bits : 0; }
  [[nodiscard]] std::uint32_t change(std::uint32_t word) const { return word == run_.begin ? run_.end : run_.begin; }

  void advance_to(std::uint32_t word) {
    if (word == run_.end) {
      load();
    } else {
      run_.begin = std::max(run_.begin, word);
    }
  }

 private:
  void load() { run_ = next_ == last_ ? Run{beyond, beyond, 0} : *next_++; }

  SparseView::iterator next_;
  SparseView::iterator last_;
  Run run_{};
};

/// Calls `visit(begin, end, left_bits, right_bits)` for each stretch on which either set has members.
template <class Visit>
void overlay(SparseView left_set, SparseView right_set, Visit visit) {
  RunCursor left(left_set);
  RunCursor right(right_set);
  for (std::uint32_t word = 0; (word = std::min(left.begin(), right.begin())) != RunCursor::beyond;) {
    const std::uint32_t end = std::min(left.change(word), right.change(word));
    visit(word, end, left.bits(word), right.bits(word));
    left.advance_to(end);
    right.advance_to(end);
  }
}

}  // namespace

std::optional<std::uint32_t> unite(SparseView left, SparseView right, SparseSet& result) {
  result.clear();
  std::optional<std::uint32_t> shared;
  overlay(left, right, [&](std::uint32_t begin, std::uint32_t end, std::uint64_t ours, std::uint64_t theirs) {
    if ((ours & theirs) != 0) {
      shared = first_member({begin, end, ours & theirs});
    }
    append(result, begin, end, ours | theirs);
  });
  return shared;
}

void subtract(SparseView whole, SparseView part, SparseSet& result) {
  result.clear();
  overlay(whole, part, [&](std::uint32_t begin, std::uint32_t end, std::uint64_t all, std::uint64_t present) {
    if (all != present) {
      append(result, begin, end, all & ~present);
    }
  });
}

void ScratchSet::drain(SparseSet& result) {
  result.clear();
  if (groups_.size() > 1) {
    std::ranges::sort(groups_);
  }
  for (const std::uint32_t group : groups_) {
    for (std::uint64_t used = std::exchange(used_[group], 0); used != 0; used &= used - 1) {
      const std::uint32_t word = first_member({group, 0, used});
      append(result, word, word + 1, std::exchange(words_[word], 0));
    }
  }
  groups_.clear();
  repeated_ = {};
}

}  // namespace podium::detail
