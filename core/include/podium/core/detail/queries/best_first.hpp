#pragma once

#include <algorithm>
#include <podium/core/stop.hpp>
#include <set>
#include <utility>
#include <vector>

namespace podium::detail {

/// A heap of items with a `value` member, best first. It does not store its semigroup, as there can be one
/// heap per node.
template <class Item>
class BestFirst {
 public:
  [[nodiscard]] bool empty() const { return items_.empty(); }
  void clear() { items_.clear(); }

  template <class S>
  void push(const S& semigroup, Item item) {
    items_.push_back(std::move(item));
    std::push_heap(items_.begin(), items_.end(), worse(semigroup));
  }

  template <class S>
  [[nodiscard]] Item pop(const S& semigroup) {
    checkpoint(pops_++);
    std::pop_heap(items_.begin(), items_.end(), worse(semigroup));
    Item best = std::move(items_.back());
    items_.pop_back();
    return best;
  }

 private:
  template <class S>
  static auto worse(const S& semigroup) {
    return [&semigroup](const Item& left, const Item& right) { return semigroup.better(right.value, left.value); };
  }

  std::vector<Item> items_;
  std::uint32_t pops_ = 0;
};

/// Follows the k-th best of the distinct values offered so far.
template <class S>
class KthBest {
 public:
  using Value = typename S::Value;

  KthBest(const S& semigroup, std::size_t k) : best_(Better{&semigroup}), k_(k) {}

  /// Whether fewer than k distinct values so far are better than `value`.
  [[nodiscard]] bool admits(const Value& value) const {
    return best_.size() < k_ || !best_.key_comp()(*best_.rbegin(), value);
  }

  /// Returns `admits(value)`.
  bool offer(const Value& value) {
    if (!admits(value)) {
      return false;
    }
    best_.insert(value);
    if (best_.size() > k_) {
      best_.erase(std::prev(best_.end()));
    }
    return true;
  }

  [[nodiscard]] bool is_full() const { return best_.size() == k_; }

 private:
  struct Better {
    const S* semigroup;
    bool operator()(const Value& left, const Value& right) const { return semigroup->better(left, right); }
  };

  std::set<Value, Better> best_;
  std::size_t k_;
};

}  // namespace podium::detail
