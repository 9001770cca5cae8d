#include <fmt/format.h>

#include <algorithm>

#include "../command.hpp"
#include "../console.hpp"
#include "../input.hpp"
#include "../table.hpp"

namespace podium::cli {
namespace {

class StatsJob final : public Job {
  void declare(Options& options) override {
    input_.declare_file(options);
    declare_style(options, style_);
  }

  ExitStatus run() override {
    const Statistics statistics = input_.open().reasoner.statistics();
    std::string json = "{";
    std::vector<Cells> table;
    for (const auto& [name, number] : statistics.sizes) {
      json += fmt::format(R"("{}":{},)", name, number);
      table.push_back({name, std::to_string(number)});
      std::ranges::replace(table.back()[0], '_', ' ');
    }
    json += fmt::format(R"("format":"{}")", format_name(statistics.format));
    table.push_back({"format", std::string(format_name(statistics.format))});
    for (const Property property : statistics.proved ? all_properties : std::span<const Property>()) {
      const bool holds = statistics.proved->has(property);
      const bool unknown = property == Property::Deterministic && !holds;
      json += fmt::format(R"(,"{}":{})", property_name(property), unknown ? "null" : holds ? "true" : "false");
      table.push_back({std::string(property_name(property)), unknown ? "unknown" : holds ? "yes" : "no"});
    }
    if (style_ == Style::Csv) {
      table.insert(table.begin(), {"measure", "value"});
    }
    print(style_ == Style::Json ? json + "}\n" : format_table(table, "<>", style_));
    return Done;
  }

  Input input_;
  Style style_ = Style::Text;
};

}  // namespace

Command stats_command() {
  return {"stats", "Print a circuit's size, shape and cheaply proved properties", "  podium stats shop.nnf --json",
          make_job<StatsJob>};
}

}  // namespace podium::cli
