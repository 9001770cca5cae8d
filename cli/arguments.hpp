#pragma once

#include <cstdint>
#include <optional>
#include <podium/core/objective.hpp>
#include <podium/formats/weights.hpp>
#include <string>
#include <vector>

namespace podium::cli {

/// Everything that a command line can say. A command sees defaults for the options it does not take.
struct Arguments {
  std::string file;
  std::string from;
  std::optional<Variable> variables;
  std::string names;
  std::string root;
  bool no_check = false;

  std::string weights;
  std::vector<std::string> columns;
  DecimalMark decimal_mark = DecimalMark::Detect;
  ObjectiveOptions objective;
  std::optional<std::size_t> k;
  std::vector<std::string> assumptions;

  std::string output;
  std::string to;
  bool json = false;
  bool full = false;
  bool quiet = false;

  SolutionMethod method = SolutionMethod::Automatic;
  std::size_t samples = 1;
  std::optional<std::uint64_t> seed;
  std::optional<std::string> value;

  std::string equivalent;
  std::optional<int> max_conflicts;

  std::string passes;
  std::string dump;
  bool verify_each = false;
  bool time_passes = false;

  std::string annotate;
  std::optional<std::size_t> highlight;
  std::optional<std::size_t> max_nodes;
  std::optional<std::size_t> depth;
  std::string around;

  std::optional<double> timeout;
  std::optional<std::size_t> max_memory;
};

/// The k of `topk`, `values` and a query in `stream` that gives none.
inline constexpr std::size_t default_k = 10;

}  // namespace podium::cli
