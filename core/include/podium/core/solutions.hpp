#pragma once

#include <iterator>
#include <memory>
#include <optional>
#include <podium/core/model.hpp>
#include <utility>
#include <vector>

namespace podium {

template <class Value>
struct Solution {
  Value value;
  Model model;
};

enum class SolutionMethod : std::uint8_t {
  /// The lazy enumeration without smoothing where the semigroup is a group, else `Lists`.
  Automatic,
  /// The paper's Algorithm 1 on the smoothed circuit.
  Lists,
};

struct SolutionOptions {
  Assumptions assumptions = {};
  SolutionMethod method = SolutionMethod::Automatic;
};

namespace detail {

template <class Value>
class SolutionSource {
 public:
  SolutionSource() = default;
  SolutionSource(const SolutionSource&) = delete;
  SolutionSource& operator=(const SolutionSource&) = delete;
  virtual ~SolutionSource() = default;

  [[nodiscard]] virtual std::optional<Solution<Value>> next() = 0;
};

}  // namespace detail

/// The distinct models of a circuit, best first, each computed when it is asked for.
///
/// A single-pass range that owns all it needs, so it may outlive the circuit and the value function.
template <class Value>
class Solutions {
 public:
  class Iterator {
   public:
    using value_type = Solution<Value>;
    using difference_type = std::ptrdiff_t;

    Iterator() = default;
    explicit Iterator(Solutions& range) : range_(&range), current_(range.next()) {}

    const value_type& operator*() const { return *current_; }
    const value_type* operator->() const { return &*current_; }
    Iterator& operator++() {
      current_ = range_->next();
      return *this;
    }
    void operator++(int) { ++*this; }
    bool operator==(std::default_sentinel_t /*end*/) const { return !current_; }

   private:
    Solutions* range_ = nullptr;
    std::optional<value_type> current_;
  };

  explicit Solutions(std::unique_ptr<detail::SolutionSource<Value>> source) : source_(std::move(source)) {}

  /// The best model not yet returned, or nothing once there are no more.
  [[nodiscard]] std::optional<Solution<Value>> next() { return source_->next(); }

  /// The next `k` models, or all that remain if there are fewer.
  [[nodiscard]] std::vector<Solution<Value>> take(std::size_t k) {
    std::vector<Solution<Value>> taken;
    while (taken.size() < k) {
      auto solution = next();
      if (!solution) {
        break;
      }
      taken.push_back(std::move(*solution));
    }
    return taken;
  }

  /// As with a stream, this already takes the next model.
  [[nodiscard]] Iterator begin() { return Iterator(*this); }
  [[nodiscard]] std::default_sentinel_t end() const { return {}; }

 private:
  std::unique_ptr<detail::SolutionSource<Value>> source_;
};

}  // namespace podium
