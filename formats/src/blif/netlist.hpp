#pragma once

#include <cstdint>
#include <deque>
#include <optional>
#include <podium/core/errors.hpp>
#include <string>
#include <unordered_map>
#include <vector>

#include "../io/line_reader.hpp"

namespace podium::detail {

using Net = std::uint32_t;

/// A `.names` block: a sum of products.
struct Cover {
  std::vector<Net> inputs;
  Net output = 0;
  std::uint64_t line = 0;
  /// One of `0`, `1` and `-` for each input of each row.
  std::string cells = {};
  std::size_t rows = 0;
  /// Whether the rows say where the output is 1 rather than 0.
  bool on_set = true;
};

/// A net, and the line that names it in some role.
struct Port {
  Net net;
  std::uint64_t line;
};

/// A `.subckt` line.
struct Instance {
  std::string model;
  std::vector<std::pair<std::string, Net>> connections;
  std::uint64_t line = 0;
};

/// A `.model` as written, with its nets numbered from 0.
struct BlifModel {
  std::string name;
  std::uint64_t line = 0;
  std::vector<std::string> net_names;
  std::unordered_map<std::string, Net> nets;
  std::vector<Port> inputs;
  std::vector<Port> outputs;
  std::vector<Port> latch_inputs;
  std::vector<Port> latch_outputs;
  std::vector<Cover> covers;
  std::vector<Instance> instances;
  bool is_blackbox = false;
};

/// The models of a BLIF file. The first is the top one.
[[nodiscard]] std::deque<BlifModel> parse_blif(LineReader& reader, const NoteHandler& notes);

/// The top model with every instance expanded: each net that is read has one driver, and there is no loop.
/// The top model's nets keep their numbers. It points into the models that it was made from.
struct Netlist {
  /// What a net is: a variable, a cover whose nets are offset by `base`, or a copy of another net.
  struct Driver {
    enum class Kind : std::uint8_t { None, Variable, Cover, Wire };
    Kind kind = Kind::None;
    /// The variable, the base or the other net.
    std::uint32_t number = 0;
    const Cover* cover = nullptr;
    std::uint64_t line = 0;
  };

  std::vector<Driver> drivers;
  std::vector<std::string> variable_names;
  /// The driven nets, each after those that it reads.
  std::vector<Net> order;

  /// The net that the driver of `net` reads in the given place, or nothing past the last.
  [[nodiscard]] std::optional<Net> input(Net net, std::size_t place) const {
    const Driver& driver = drivers[net];
    if (driver.kind == Driver::Kind::Cover && place < driver.cover->inputs.size()) {
      return driver.number + driver.cover->inputs[place];
    }
    return driver.kind == Driver::Kind::Wire && place == 0 ? std::optional(driver.number) : std::nullopt;
  }
};

[[nodiscard]] Netlist flatten(const std::deque<BlifModel>& models, const std::string& file);

}  // namespace podium::detail
