// Runs a Boost.Graph algorithm on a circuit. Usage: graph_algorithm CIRCUIT

#include <algorithm>
#include <boost/graph/breadth_first_search.hpp>
#include <iostream>
#include <podium/core/graph.hpp>
#include <podium/formats/read.hpp>
#include <vector>

int main(int argc, char** argv) try {
  if (argc != 2) {
    throw podium::UsageError("usage: graph_algorithm CIRCUIT");
  }
  const podium::Circuit circuit = podium::read_circuit(argv[1]).circuit;
  const podium::Graph& graph = circuit.graph();
  std::vector<unsigned> distances(num_vertices(graph));
  std::vector<boost::default_color_type> colours(num_vertices(graph));
  const auto visitor = boost::make_bfs_visitor(boost::record_distances(distances.data(), boost::on_tree_edge()));
  boost::breadth_first_search(graph, circuit.root(), boost::visitor(visitor).color_map(colours.data()));
  std::cout << "the farthest node is " << std::ranges::max(distances) << " edges from the root\n";
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
