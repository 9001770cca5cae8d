#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "../arguments.hpp"

namespace podium::cli {

/// One line of `podium stream`. What it leaves out comes from the command line.
struct Request {
  /// As JSON, to be sent back. Empty if there is none.
  std::string id;
  std::string query;
  std::optional<std::vector<Weights>> weights;
  ObjectiveOptions objective;
  Assumptions assumptions;
  std::optional<std::size_t> k;
  std::optional<std::size_t> samples;
  std::optional<std::uint64_t> seed;
  std::optional<std::string> value;
};

/// Sets the fields that `line` has. Throws an `Error` for a bad line, with `id` set if it could be read.
void parse_request(std::string_view line, const Variables& variables, Request& request);

}  // namespace podium::cli
