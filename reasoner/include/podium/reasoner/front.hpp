#pragma once

#include <gmpxx.h>

#include <optional>
#include <podium/core/semigroups.hpp>
#include <podium/reasoner/configuration.hpp>
#include <podium/viz/draw.hpp>
#include <string>
#include <vector>

namespace podium {

/// A column of which less, or more, is better.
struct Aim {
  std::string column;
  Goal goal = Goal::Minimize;
  /// Set in an answer, if the column has one.
  std::string unit = {};
};

struct Tradeoff {
  /// Two or more. The first orders the points.
  std::vector<Aim> aims;
  /// Such as `1%` or `0.01`: only a few points, so that each of the front has one that is worse by at most that share
  /// of the front's span in each aim. Empty for the whole front.
  std::string within = {};
  bool values_only = false;
};

/// The sums that no model improves on in one aim without getting worse in another.
struct Front {
  struct Point {
    /// Exact, one for each aim.
    std::vector<std::string> values;
    /// How many models reach it. Not with `within`.
    std::optional<mpz_class> models = {};
    /// One of them. Not with `values_only`.
    std::optional<Selection> selected = {};
  };

  std::vector<Aim> aims;
  /// Best first by the first aim, then by the next.
  std::vector<Point> points = {};

  /// The bytes of a plot, or for more than two aims of a matrix of them. In SVG a point's tooltip is its configuration.
  [[nodiscard]] std::string plot(PictureFormat format) const;
};

}  // namespace podium
