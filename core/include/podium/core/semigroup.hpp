#pragma once

#include <concepts>
#include <cstdint>

namespace podium {

/// How much of the order survives `combine`.
enum class Monotony : std::uint8_t {
  /// Replacing a factor by a better one never makes the result worse.
  Weak,
  /// As `Strict`, except for one absorbing value at either end of the order, which `absorbs` recognises.
  AlmostStrict,
  /// Replacing a factor by a better one makes the result better.
  Strict,
};

/// A monotone, totally ordered semigroup: all that top-k solutions need.
///
/// `combine` is commutative, associative and monotone. `better` is a strict total order, best first.
/// Both must be exact, which floating-point arithmetic is not.
template <class S>
concept Semigroup = std::copy_constructible<S> && std::semiregular<typename S::Value> &&
    requires(const S& semigroup, const typename S::Value& value) {
  { semigroup.combine(value, value) } -> std::convertible_to<typename S::Value>;
  { semigroup.better(value, value) } -> std::convertible_to<bool>;
  { S::monotony } -> std::convertible_to<Monotony>;
};

/// What top-k values and the top-k transformation need. Without it, a value outside a subcircuit's k best
/// can still be part of one of the circuit's k best.
template <class S>
concept AlmostStrictSemigroup = Semigroup<S> &&
    (S::monotony == Monotony::Strict ||
     (S::monotony == Monotony::AlmostStrict && requires(const S& semigroup, const typename S::Value& value) {
       { semigroup.absorbs(value) } -> std::convertible_to<bool>;
     }));

/// A semigroup with a neutral element.
template <class S>
concept Monoid = Semigroup<S> && requires(const S& semigroup) {
  { semigroup.neutral() } -> std::convertible_to<typename S::Value>;
};

/// A monoid in which `divide(combine(a, b), b)` is `a` unless `b` absorbs. These get the paths that need
/// no smoothing.
template <class S>
concept Group = Monoid<S> && AlmostStrictSemigroup<S> && requires(const S& semigroup, const typename S::Value& value) {
  { semigroup.divide(value, value) } -> std::convertible_to<typename S::Value>;
};

namespace detail {

template <Semigroup S>
[[nodiscard]] bool absorbs(const S& semigroup, const typename S::Value& value) {
  if constexpr (S::monotony == Monotony::AlmostStrict) {
    return semigroup.absorbs(value);
  } else {
    return false;
  }
}

}  // namespace detail
}  // namespace podium
