#include "dot_graph.hpp"

#include <cgraph.h>

#include <algorithm>
#include <charconv>
#include <podium/core/detail/support/text.hpp>
#include <podium/formats/detail/graphviz.hpp>
#include <tuple>
#include <unordered_map>

#include "dot_text.hpp"

namespace podium::detail {
namespace {

std::string attribute(void* object, std::string name) {
  const char* const value = agget(object, name.data());
  return value == nullptr ? "" : value;
}

std::vector<std::uint32_t> children_of(Agraph_t* graph, Agnode_t* node,
                                       const std::unordered_map<Agnode_t*, std::uint32_t>& places) {
  // cgraph lists edges by target; their sequence numbers give the order in the file.
  std::vector<std::tuple<std::uint64_t, std::uint64_t, std::uint32_t>> edges;
  for (Agedge_t* edge = agfstout(graph, node); edge != nullptr; edge = agnxtout(graph, edge)) {
    const std::string text = attribute(edge, "child");
    auto place = ~std::uint64_t{0};
    std::from_chars(text.data(), text.data() + text.size(), place);
    edges.emplace_back(place, static_cast<std::uint64_t>(AGSEQ(edge)), places.at(aghead(edge)));
  }
  std::ranges::sort(edges);
  std::vector<std::uint32_t> children(edges.size());
  std::ranges::transform(edges, children.begin(), [](const auto& edge) { return std::get<2>(edge); });
  return children;
}

}  // namespace

DotGraph parse_dot(const std::string& text, const std::string& file) {
  const auto first_lines = scan_dot(text, file);
  const GraphvizGraph parsed(text, file);
  Agraph_t* const graph = parsed.get();
  if (agisdirected(graph) == 0) {
    throw InputError({file, 1}, "the graph is undirected; write a digraph whose edges run from gate to child");
  }
  DotGraph result{file,
                  attribute(graph, "podium"),
                  attribute(graph, "variables"),
                  attribute(graph, "names"),
                  attribute(graph, "root"),
                  attribute(graph, "lists"),
                  attribute(graph, "k"),
                  attribute(graph, "provenance"),
                  {}};
  std::unordered_map<Agnode_t*, std::uint32_t> places;
  for (Agnode_t* node = agfstnode(graph); node != nullptr; node = agnxtnode(graph, node)) {
    places.emplace(node, static_cast<std::uint32_t>(places.size()));
  }
  for (Agnode_t* node = agfstnode(graph); node != nullptr; node = agnxtnode(graph, node)) {
    const std::string name = agnameof(node);
    const std::string label = attribute(node, "label");
    const auto line = first_lines.find(name);
    result.nodes.push_back({name, line == first_lines.end() ? 0 : line->second,
                            std::string(trim(unescape_label(label.empty() || label == "\\N" ? name : label))),
                            attribute(node, "kind"), attribute(node, "literal"), attribute(node, "values"),
                            attribute(node, "solutions"), attribute(node, "origin"), attribute(node, "value"),
                            children_of(graph, node, places)});
  }
  return result;
}

}  // namespace podium::detail
