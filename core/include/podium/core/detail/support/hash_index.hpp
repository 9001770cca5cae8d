#pragma once

#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

namespace podium::detail {

/// Finds numbered items by their hash, for a caller that stores and compares the items itself.
///
/// Its slots are eight bytes in one array, where a standard container would allocate a node for each of millions.
class HashIndex {
 public:
  /// An item with this hash that `matches` accepts.
  template <class Matches>
  [[nodiscard]] std::optional<std::uint32_t> find(std::uint64_t hash, Matches matches) const {
    const auto wanted = static_cast<std::uint32_t>(hash);
    for (std::size_t place = wanted & mask(); slots_[place].item != vacant; place = (place + 1) & mask()) {
      if (slots_[place].hash == wanted && matches(slots_[place].item)) {
        return slots_[place].item;
      }
    }
    return std::nullopt;
  }

  void insert(std::uint64_t hash, std::uint32_t item) {
    put({static_cast<std::uint32_t>(hash), item});
    if (2 * ++size_ > slots_.size()) {
      for (const Slot& slot : std::exchange(slots_, std::vector<Slot>(2 * slots_.size()))) {
        if (slot.item != vacant) {
          put(slot);
        }
      }
    }
  }

  [[nodiscard]] std::size_t bytes() const { return slots_.size() * sizeof(Slot); }

 private:
  static constexpr std::uint32_t vacant = ~0U;

  struct Slot {
    std::uint32_t hash = 0;
    std::uint32_t item = vacant;
  };

  [[nodiscard]] std::size_t mask() const { return slots_.size() - 1; }

  void put(Slot slot) {
    std::size_t place = slot.hash & mask();
    while (slots_[place].item != vacant) {
      place = (place + 1) & mask();
    }
    slots_[place] = slot;
  }

  std::vector<Slot> slots_ = std::vector<Slot>(64);
  std::size_t size_ = 0;
};

}  // namespace podium::detail
