#include "cache.hpp"

#include <algorithm>
#include <cstring>
#include <podium/core/detail/hash.hpp>
#include <utility>

namespace podium::detail {

std::uint64_t hash_key(std::span<const std::uint8_t> key) {
  std::uint64_t hash = key.size();
  std::uint64_t word = 0;
  for (; key.size() >= sizeof word; key = key.subspan(sizeof word)) {
    std::memcpy(&word, key.data(), sizeof word);
    hash = mix(hash, word);
  }
  for (const std::uint8_t byte : key) {
    word = word << 8U | byte;
  }
  return mix(hash, word);
}

namespace {

std::uint32_t hash_of(ComponentCache::Key key) { return static_cast<std::uint32_t>(hash_key(key)); }

}  // namespace

NodeId ComponentCache::find(Key key) {
  const std::uint32_t hash = hash_of(key);
  const std::size_t mask = slots_.size() - 1;
  for (std::size_t place = hash & mask; slots_[place].entry != 0; place = (place + 1) & mask) {
    if (slots_[place].hash == hash) {
      Entry& entry = entries_[slots_[place].entry - 1];
      if (entry.size == key.size() && std::memcmp(&keys_[entry.start], key.data(), key.size()) == 0) {
        entry.last_use = ++clock_;
        return entry.node;
      }
    }
  }
  return no_node;
}

void ComponentCache::insert(Key key, NodeId node) {
  if (keys_.size() + entries_.size() * sizeof(Entry) + slots_.size() * sizeof(Slot) > max_bytes_) {
    forget_older_half();
  }
  entries_.push_back({keys_.size(), static_cast<std::uint32_t>(key.size()), node, ++clock_});
  keys_.insert(keys_.end(), key.begin(), key.end());
  place({hash_of(key), static_cast<std::uint32_t>(entries_.size())});
  if (2 * entries_.size() > slots_.size()) {
    for (const Slot& slot : std::exchange(slots_, std::vector<Slot>(2 * slots_.size()))) {
      if (slot.entry != 0) {
        place(slot);
      }
    }
  }
}

void ComponentCache::place(Slot slot) {
  const std::size_t mask = slots_.size() - 1;
  std::size_t place = slot.hash & mask;
  while (slots_[place].entry != 0) {
    place = (place + 1) & mask;
  }
  slots_[place] = slot;
}

void ComponentCache::forget_older_half() {
  if (entries_.empty()) {
    return;
  }
  std::vector<std::uint64_t> uses(entries_.size());
  std::ranges::transform(entries_, uses.begin(), &Entry::last_use);
  const auto median = uses.begin() + static_cast<std::ptrdiff_t>(uses.size() / 2);
  std::nth_element(uses.begin(), median, uses.end());
  std::erase_if(entries_, [&](const Entry& entry) { return entry.last_use <= *median; });

  std::ranges::fill(slots_, Slot{});
  std::size_t end = 0;
  std::uint32_t count = 0;
  for (Entry& entry : entries_) {
    std::memmove(&keys_[end], &keys_[entry.start], entry.size);
    entry.start = std::exchange(end, end + entry.size);
    place({hash_of(key_of(entry)), ++count});
  }
  keys_.resize(end);
}

}  // namespace podium::detail
