#include <fmt/format.h>

#include <algorithm>
#include <podium/core/check.hpp>
#include <podium/transforms/properties.hpp>

#include "../command.hpp"
#include "../console.hpp"
#include "../input.hpp"
#include "../table.hpp"

namespace podium::cli {
namespace {

std::vector<std::pair<std::string_view, std::size_t>> measure(const Circuit& circuit) {
  std::array<std::size_t, 5> kinds{};
  std::size_t unreachable = 0;
  std::vector<NodeId> heights(circuit.node_count());
  std::vector<bool> is_free(circuit.variable_count(), true);
  for (NodeId node = 0; node < circuit.node_count(); ++node) {
    ++kinds.at(static_cast<std::size_t>(circuit.kind(node)));
    unreachable += circuit.is_reachable(node) ? 0U : 1U;
    for (const NodeId child : circuit.children(node)) {
      heights[node] = std::max(heights[node], heights[child] + 1);
    }
    if (circuit.kind(node) == NodeKind::Literal && circuit.is_reachable(node)) {
      is_free[circuit.literal(node).variable() - 1] = false;
    }
  }
  const auto of = [&](NodeKind kind) { return kinds.at(static_cast<std::size_t>(kind)); };
  return {{"variables", circuit.variable_count()},
          {"nodes", circuit.node_count()},
          {"edges", circuit.edge_count()},
          {"and_gates", of(NodeKind::And)},
          {"or_gates", of(NodeKind::Or)},
          {"literals", of(NodeKind::Literal)},
          {"constants", of(NodeKind::True) + of(NodeKind::False)},
          {"unreachable_nodes", unreachable},
          {"free_variables", std::count(is_free.begin(), is_free.end(), true)},
          {"depth", heights[circuit.root()]}};
}

ExitStatus stats(const Arguments& arguments) {
  const Document document = read_input(arguments).document;
  std::string json = "{";
  std::vector<std::vector<std::string>> table;
  for (const auto& [name, number] : measure(document.circuit)) {
    json += fmt::format(R"("{}":{},)", name, number);
    table.push_back({std::string(name), std::to_string(number)});
    std::ranges::replace(table.back()[0], '_', ' ');
  }
  json += fmt::format(R"("format":"{}")", format_name(document.format));
  table.push_back({"format", std::string(format_name(document.format))});
  if (!arguments.no_check) {
    const Properties proved = proved_properties(document.circuit);
    for (const Property property : all_properties) {
      const bool unknown = property == Property::Deterministic && !proved.has(property);
      json += fmt::format(R"(,"{}":{})", property_name(property),
                          unknown                ? "null"
                          : proved.has(property) ? "true"
                                                 : "false");
      table.push_back({std::string(property_name(property)), unknown                ? "unknown"
                                                             : proved.has(property) ? "yes"
                                                                                    : "no"});
    }
  }
  print(arguments.json ? json + "}\n" : format_table(table, "<>"));
  return Done;
}

}  // namespace

Command stats_command() {
  return {"stats",
          "Print a circuit's size, shape and cheaply proved properties",
          "  podium stats shop.nnf --json",
          {Takes::Input, Takes::Json},
          stats};
}

}  // namespace podium::cli
