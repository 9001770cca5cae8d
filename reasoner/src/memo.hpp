#pragma once

#include <chrono>
#include <memory>
#include <mutex>
#include <podium/core/stop.hpp>
#include <thread>
#include <variant>

namespace podium::detail {

/// Keeps the result of some work for the key that was asked for last. One thread does the work while the others
/// wait, and each can be stopped. After an exception the next to ask tries again.
template <class Value, class Key = std::monostate>
class Memo {
 public:
  template <class Make>
  [[nodiscard]] std::shared_ptr<const Value> get(Make make, const Key& key = {}) const {
    std::unique_lock lock(turn_, std::defer_lock);
    while (!lock.try_lock()) {
      checkpoint();
      std::this_thread::sleep_for(std::chrono::microseconds(200));
    }
    if (!value_ || key_ != key) {
      value_ = std::make_shared<const Value>(make());
      key_ = key;
    }
    return value_;
  }

 private:
  mutable std::mutex turn_;
  mutable Key key_;
  mutable std::shared_ptr<const Value> value_;
};

}  // namespace podium::detail
