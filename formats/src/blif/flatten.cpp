// Expands `.subckt` instances into one netlist and checks its wiring.

#include <fmt/format.h>

#include <algorithm>
#include <podium/core/detail/support/messages.hpp>
#include <podium/core/limits.hpp>

#include "../postorder.hpp"
#include "netlist.hpp"

namespace podium::detail {
namespace {

class Flattener {
 public:
  Flattener(const std::deque<BlifModel>& models, const std::string& file) : models_(models), file_(file) {
    for (std::uint32_t place = 0; place < models.size(); ++place) {
      if (!places_.try_emplace(models[place].name, place).second) {
        fail(models[place].line, fmt::format("the model {} is defined twice", quote(models[place].name)));
      }
      directions_.emplace_back(models[place].net_names.size(), Direction::Inner);
      for (const Port& port : models[place].outputs) {
        directions_.back()[port.net] = Direction::Output;
      }
      for (const Port& port : models[place].inputs) {
        directions_.back()[port.net] = Direction::Input;
      }
    }
  }

  Netlist flatten() && {
    check_size();
    add_copy(0);
    for (const Port& input : models_[0].inputs) {
      add_variable(input, 0, "");
    }
    for (std::size_t next = 0; next < copies_.size(); ++next) {
      expand(next);
    }
    check_wiring();
    return std::move(netlist_);
  }

 private:
  using Driver = Netlist::Driver;
  enum class Direction : std::uint8_t { Inner, Input, Output };
  struct Copy {
    std::uint32_t model;
    Net base;
  };

  [[noreturn]] void fail(std::uint64_t line, const std::string& cause) const { throw InputError({file_, line}, cause); }

  [[nodiscard]] std::uint32_t model_of(const Instance& instance) const {
    const auto found = places_.find(instance.model);
    if (found == places_.end() || models_[found->second].is_blackbox) {
      fail(instance.line, fmt::format("the file does not define the model {}; flatten the design to plain .names",
                                      quote(instance.model)));
    }
    return found->second;
  }

  [[nodiscard]] std::string name_of(Net net) const {
    const auto after = std::ranges::upper_bound(copies_, net, {}, &Copy::base);
    const Copy& copy = *std::prev(after);
    return quote(models_[copy.model].net_names[net - copy.base]);
  }

  /// A few lines of nested instances can stand for billions of gates, so the size is computed beforehand.
  void check_size() const {
    std::vector<std::size_t> sizes(models_.size());
    const auto cycle =
        Postorder(models_.size())
            .visit(
                0,
                [&](std::uint32_t model, std::uint32_t place) {
                  const auto& instances = models_[model].instances;
                  return place < instances.size() ? std::optional(model_of(instances[place])) : std::nullopt;
                },
                [&](std::uint32_t model) {
                  std::size_t& size = sizes[model] = 1 + models_[model].net_names.size();
                  for (const Cover& cover : models_[model].covers) {
                    size += cover.inputs.size() + cover.cells.size() + cover.rows;
                  }
                  for (const Instance& instance : models_[model].instances) {
                    size += sizes[model_of(instance)] + instance.connections.size();
                  }
                  if (size > limits::netlist_size) {
                    throw LimitError(
                        {file_, models_[model].line},
                        fmt::format("with each .subckt expanded, this model is above the limit of {} nets and "
                                    "cover cells",
                                    limits::netlist_size));
                  }
                });
    if (cycle) {
      fail(models_[*cycle].line,
           fmt::format("the model {} contains itself through a cycle of .subckt lines", quote(models_[*cycle].name)));
    }
  }

  Net add_copy(std::uint32_t model) {
    const auto base = static_cast<Net>(netlist_.drivers.size());
    copies_.push_back({model, base});
    netlist_.drivers.resize(base + models_[model].net_names.size());
    return base;
  }

  void drive(Net net, const Driver& driver) {
    if (const Driver& earlier = netlist_.drivers[net]; earlier.kind != Driver::Kind::None) {
      fail(std::max(earlier.line, driver.line), fmt::format("the net {} has two drivers, here and on line {}",
                                                            name_of(net), std::min(earlier.line, driver.line)));
    }
    netlist_.drivers[net] = driver;
  }

  void add_variable(const Port& port, std::size_t copy, const std::string& prefix) {
    netlist_.variable_names.push_back(prefix + models_[copies_[copy].model].net_names[port.net]);
    const auto variable = static_cast<std::uint32_t>(netlist_.variable_names.size());
    drive(copies_[copy].base + port.net, {Driver::Kind::Variable, variable, nullptr, port.line});
  }

  void expand(std::size_t copy) {
    const BlifModel& model = models_[copies_[copy].model];
    const Net base = copies_[copy].base;
    for (const Port& latch : model.latch_outputs) {
      add_variable(latch, copy, copy == 0 ? "" : fmt::format("{}{}.", model.name, copy));
    }
    for (const Cover& cover : model.covers) {
      drive(base + cover.output, {Driver::Kind::Cover, base, &cover, cover.line});
    }
    for (const Instance& instance : model.instances) {
      connect(instance, base);
    }
  }

  void connect(const Instance& instance, Net outer_base) {
    const std::uint32_t model = model_of(instance);
    const Net inner_base = add_copy(model);
    for (const auto& [formal, actual] : instance.connections) {
      const auto port = models_[model].nets.find(formal);
      if (port == models_[model].nets.end() || directions_[model][port->second] == Direction::Inner) {
        fail(instance.line, fmt::format("the model {} has no port {}", quote(instance.model), quote(formal)));
      }
      const Net inner = inner_base + port->second;
      const Net outer = outer_base + actual;
      const bool inward = directions_[model][port->second] == Direction::Input;
      drive(inward ? inner : outer, {Driver::Kind::Wire, inward ? outer : inner, nullptr, instance.line});
    }
  }

  void require_driver(Net net, std::uint64_t line) const {
    if (netlist_.drivers[net].kind == Driver::Kind::None) {
      fail(line, fmt::format("nothing drives the net {}; make it an input or define it with .names", name_of(net)));
    }
  }

  void check_wiring() {
    for (const auto* ports : {&models_[0].outputs, &models_[0].latch_inputs}) {
      for (const Port& port : *ports) {
        require_driver(port.net, port.line);
      }
    }
    const auto input = [&](Net net, std::uint32_t place) {
      const auto read = netlist_.input(net, place);
      if (read) {
        require_driver(*read, netlist_.drivers[net].line);
      }
      return read;
    };
    Postorder order(netlist_.drivers.size());
    for (Net net = 0; net < netlist_.drivers.size(); ++net) {
      if (netlist_.drivers[net].kind == Driver::Kind::None) {
        continue;
      }
      if (const auto loop = order.visit(net, input, [&](Net done) { netlist_.order.push_back(done); })) {
        fail(netlist_.drivers[*loop].line,
             fmt::format("the net {} depends on itself through a combinational loop (a cycle)", name_of(*loop)));
      }
    }
  }

  const std::deque<BlifModel>& models_;
  const std::string& file_;
  std::unordered_map<std::string, std::uint32_t> places_;
  std::vector<std::vector<Direction>> directions_;
  std::vector<Copy> copies_;
  Netlist netlist_;
};

}  // namespace

Netlist flatten(const std::deque<BlifModel>& models, const std::string& file) {
  return Flattener(models, file).flatten();
}

}  // namespace podium::detail
