#pragma once

#include <cstdint>
#include <vector>

namespace podium::detail {

/// Numbered objects that are reused with their buffers, so that a sweep stops allocating once it is warm.
template <class T>
class Pool {
 public:
  /// The object keeps whatever its last user left in it. References to other objects become invalid.
  [[nodiscard]] std::uint32_t acquire() {
    if (idle_.empty()) {
      objects_.emplace_back();
      return static_cast<std::uint32_t>(objects_.size() - 1);
    }
    const std::uint32_t slot = idle_.back();
    idle_.pop_back();
    return slot;
  }
  void release(std::uint32_t slot) { idle_.push_back(slot); }

  [[nodiscard]] T& operator[](std::uint32_t slot) { return objects_[slot]; }
  [[nodiscard]] const T& operator[](std::uint32_t slot) const { return objects_[slot]; }

 private:
  std::vector<T> objects_;
  std::vector<std::uint32_t> idle_;
};

}  // namespace podium::detail
