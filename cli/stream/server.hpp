#pragma once

#include <podium/reasoner/reasoner.hpp>

namespace podium::cli {

struct QueryLimits {
  std::optional<double> seconds;
  std::optional<std::size_t> megabytes;
};

/// Answers each line of standard input with one line on standard output, until the input ends.
/// What a line leaves out comes from `defaults`.
void serve_queries(const Reasoner& reasoner, const Question& defaults, const QueryLimits& limits);

}  // namespace podium::cli
