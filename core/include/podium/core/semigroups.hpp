#pragma once

#include <algorithm>
#include <limits>
#include <podium/core/errors.hpp>
#include <podium/core/semigroup.hpp>
#include <type_traits>

namespace podium {

enum class Goal : std::uint8_t { Maximize, Minimize };

namespace detail {

/// The order of numbers in the direction of a goal: the base of the semigroups below.
template <class T>
class Ordered {
 public:
  using Value = T;

  explicit Ordered(Goal goal = Goal::Maximize) : goal_(goal) {}
  [[nodiscard]] bool better(const T& left, const T& right) const {
    return goal_ == Goal::Maximize ? right < left : left < right;
  }

 private:
  Goal goal_;
};

}  // namespace detail

/// Addition of signed machine integers, which throws on overflow, or of exact numbers such as `mpz_class`.
template <class T>
struct Sum : detail::Ordered<T> {
  static_assert(!std::is_floating_point_v<T>, "floating-point addition is not associative; scale to integers");
  static_assert(!std::is_unsigned_v<T>, "the algorithms subtract; use a signed type");
  static constexpr Monotony monotony = Monotony::Strict;
  using detail::Ordered<T>::Ordered;

  [[nodiscard]] T neutral() const { return T{0}; }
  [[nodiscard]] T combine(const T& left, const T& right) const {
    if constexpr (std::is_class_v<T>) {
      return left + right;
    } else {
      T sum{};
      return __builtin_add_overflow(left, right, &sum) ? overflow() : sum;
    }
  }
  [[nodiscard]] T divide(const T& left, const T& right) const {
    if constexpr (std::is_class_v<T>) {
      return left - right;
    } else {
      T difference{};
      return __builtin_sub_overflow(left, right, &difference) ? overflow() : difference;
    }
  }

 private:
  [[noreturn]] static T overflow() { throw LimitError("a sum does not fit its integer type"); }
};

/// Multiplication of exact, non-negative fractions such as `mpq_class`. Zero absorbs.
template <class T>
struct Product : detail::Ordered<T> {
  static_assert(std::is_class_v<T> && !std::numeric_limits<T>::is_integer,
                "products need exact division; use a type of fractions");
  static constexpr Monotony monotony = Monotony::AlmostStrict;
  using detail::Ordered<T>::Ordered;

  [[nodiscard]] T neutral() const { return T{1}; }
  [[nodiscard]] T combine(const T& left, const T& right) const { return left * right; }
  [[nodiscard]] T divide(const T& left, const T& right) const { return left / right; }
  /// Every query asks this of every literal's value first, so it is also where a negative one is refused.
  [[nodiscard]] bool absorbs(const T& value) const {
    if (value < 0) {
      throw UsageError("a product is monotone only for values of 0 or more");
    }
    return value == 0;
  }
};

/// A model is worth its smallest literal.
template <class T>
struct Min : detail::Ordered<T> {
  static constexpr Monotony monotony = Monotony::Weak;
  using detail::Ordered<T>::Ordered;

  [[nodiscard]] T combine(const T& left, const T& right) const { return std::min(left, right); }
};

/// A model is worth its largest literal.
template <class T>
struct Max : detail::Ordered<T> {
  static constexpr Monotony monotony = Monotony::Weak;
  using detail::Ordered<T>::Ordered;

  [[nodiscard]] T combine(const T& left, const T& right) const { return std::max(left, right); }
};

}  // namespace podium
