// Expands `.subckt` instances into one netlist and checks its wiring.

#include <fmt/format.h>

#include <algorithm>
#include <podium/core/detail/support/messages.hpp>
#include <podium/core/stop.hpp>

#include "../postorder.hpp"
#include "netlist.hpp"

namespace podium::detail {
namespace {

class Flattener {
 public:
  explicit Flattener(const Hierarchy& hierarchy) : hierarchy_(hierarchy), top_(hierarchy.top()) {}

  Netlist flatten(const NoteHandler& notes) && {
    add_copy(top_);
    for (const Port& input : top_.inputs) {
      add_variable(input, 0, "");
    }
    for (std::size_t next = 0; next < copies_.size(); ++next) {
      checkpoint(next);
      expand(next);
    }
    for (const Port& clock : top_.clocks) {
      leave_open(top_, 0, clock.net, clock.line, top_);
    }
    check_wiring();
    add_clocks_that_are_data(notes);
    return std::move(netlist_);
  }

 private:
  using Driver = Netlist::Driver;
  struct Copy {
    const BlifModel* model;
    Net base;
  };

  [[noreturn]] static void fail(const BlifModel& model, std::uint64_t line, const std::string& cause) {
    throw InputError({model.file, line}, cause);
  }

  [[nodiscard]] std::string name_of(Net net) const {
    const auto after = std::ranges::upper_bound(copies_, net, {}, &Copy::base);
    const Copy& copy = *std::prev(after);
    return quote(copy.model->net_names[net - copy.base]);
  }

  Net add_copy(const BlifModel& model) {
    const auto base = static_cast<Net>(netlist_.drivers.size());
    copies_.push_back({&model, base});
    netlist_.drivers.resize(base + model.net_names.size());
    return base;
  }

  void drive(Net net, const Driver& driver) {
    if (const Driver& known = netlist_.drivers[net]; known.kind != Driver::Kind::None) {
      const Driver& first = known.line <= driver.line ? known : driver;
      const Driver& second = known.line <= driver.line ? driver : known;
      fail(*second.model, second.line,
           fmt::format("the net {} has two drivers, here and on line {}{}", name_of(net), first.line,
                       first.model->file == second.model->file ? "" : " of " + first.model->file));
    }
    netlist_.drivers[net] = driver;
  }

  void add_variable(const Port& port, std::size_t copy, const std::string& prefix) {
    const BlifModel& model = *copies_[copy].model;
    netlist_.variable_names.push_back(prefix + model.net_names[port.net]);
    const auto variable = static_cast<std::uint32_t>(netlist_.variable_names.size());
    drive(copies_[copy].base + port.net, {Driver::Kind::Variable, variable, nullptr, port.line, &model});
  }

  void expand(std::size_t copy) {
    const BlifModel& model = *copies_[copy].model;
    const Net base = copies_[copy].base;
    for (const Port& latch : model.latch_outputs) {
      add_variable(latch, copy, copy == 0 ? "" : fmt::format("{}{}.", model.name, copy));
    }
    for (const Cover& cover : model.covers) {
      drive(base + cover.output, {Driver::Kind::Cover, base, &cover, cover.line, &model});
    }
    for (const Instance& instance : model.instances) {
      connect(instance, model, base);
    }
  }

  void connect(const Instance& instance, const BlifModel& user, Net outer_base) {
    const BlifModel& model = hierarchy_.model_of(instance);
    const Net inner_base = add_copy(model);
    for (const auto& [formal, actual] : instance.connections) {
      const Net port = model.nets.at(formal);
      const Net inner = inner_base + port;
      const Net outer = outer_base + actual;
      const bool inward = model.directions[port] == BlifModel::Direction::Input;
      drive(inward ? inner : outer, {Driver::Kind::Wire, inward ? outer : inner, nullptr, instance.line, &user});
    }
    for (Net port = 0; port < model.directions.size(); ++port) {
      if (model.directions[port] == BlifModel::Direction::Input) {
        leave_open(model, inner_base, port, instance.line, user);
      }
    }
  }

  /// Marks a port that nothing drives, which is a fault only if the root depends on it.
  void leave_open(const BlifModel& model, Net base, Net port, std::uint64_t line, const BlifModel& user) {
    if (netlist_.drivers[base + port].kind == Driver::Kind::None) {
      drive(base + port,
            {Driver::Kind::Open, static_cast<std::uint32_t>(netlist_.open_ports.size()), nullptr, line, &user});
      netlist_.open_ports.emplace_back(&model, port);
    }
  }

  void require_driver(Net net, const BlifModel& model, std::uint64_t line) const {
    if (netlist_.drivers[net].kind == Driver::Kind::None) {
      fail(model, line,
           fmt::format("nothing drives the net {}; make it an input or define it with .names", name_of(net)));
    }
  }

  void check_wiring() {
    for (const auto* ports : {&top_.outputs, &top_.latch_inputs}) {
      for (const Port& port : *ports) {
        require_driver(port.net, top_, port.line);
      }
    }
    const auto input = [&](Net net, std::uint32_t place) {
      const auto read = netlist_.input(net, place);
      if (read) {
        require_driver(*read, *netlist_.drivers[net].model, netlist_.drivers[net].line);
      }
      return read;
    };
    Postorder order(netlist_.drivers.size());
    for (Net net = 0; net < netlist_.drivers.size(); ++net) {
      checkpoint(net);
      if (netlist_.drivers[net].kind == Driver::Kind::None) {
        continue;
      }
      if (const auto loop = order.visit(net, input, [&](Net done) { netlist_.order.push_back(done); })) {
        fail(*netlist_.drivers[*loop].model, netlist_.drivers[*loop].line,
             fmt::format("the net {} depends on itself through a combinational loop (a cycle)", name_of(*loop)));
      }
    }
  }

  /// A clock that only times latches is no variable, since it would double the count. One that logic reads is.
  void add_clocks_that_are_data(const NoteHandler& notes) {
    if (top_.clocks.empty()) {
      return;
    }
    std::vector<bool> is_data(netlist_.drivers.size());
    for (const auto* ports : {&top_.outputs, &top_.latch_inputs}) {
      for (const Port& port : *ports) {
        is_data[port.net] = true;
      }
    }
    for (std::size_t step = netlist_.order.size(); step-- > 0;) {
      const Net net = netlist_.order[step];
      const bool passes_on = is_data[net] || netlist_.drivers[net].kind == Driver::Kind::Cover;
      for (std::size_t place = 0; const auto read = passes_on ? netlist_.input(net, place) : std::nullopt; ++place) {
        is_data[*read] = true;
      }
    }
    for (const Port& clock : top_.clocks) {
      if (is_data[clock.net] && netlist_.drivers[clock.net].kind == Driver::Kind::Open) {
        netlist_.drivers[clock.net] = {};
        add_variable(clock, 0, "");
        note(notes, {top_.file, clock.line},
             fmt::format("logic reads the clock {}, so it becomes a variable", name_of(clock.net)));
      }
    }
  }

  const Hierarchy& hierarchy_;
  const BlifModel& top_;
  std::vector<Copy> copies_;
  Netlist netlist_;
};

}  // namespace

Netlist flatten(const Hierarchy& hierarchy, const NoteHandler& notes) { return Flattener(hierarchy).flatten(notes); }

}  // namespace podium::detail
