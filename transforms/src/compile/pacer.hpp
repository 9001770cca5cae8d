#pragma once

#include <cstdint>
#include <podium/core/stop.hpp>

namespace podium::detail {

/// Calls `checkpoint` by work done rather than by steps, for loops whose steps differ a millionfold in cost.
class Pacer {
 public:
  /// `ticks` is all the work so far.
  void keep_up(std::uint64_t ticks) {
    if (ticks >= next_) [[unlikely]] {
      next_ = ticks + 20'000;
      checkpoint();
    }
  }

 private:
  std::uint64_t next_ = 0;
};

}  // namespace podium::detail
