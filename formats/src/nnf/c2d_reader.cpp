// The c2d dialect: a header, then one node per line, numbered from 0, children first and the root last.

#include <fmt/format.h>

#include <algorithm>
#include <podium/core/builder.hpp>
#include <podium/core/detail/support/messages.hpp>

#include "../readers.hpp"

namespace podium::detail {
namespace {

struct C2dHeader {
  std::int64_t nodes = 0;
  std::int64_t edges = 0;
  Variable variables = 0;
};

bool next_statement(LineReader& reader) {
  while (reader.next()) {
    if (!is_comment(Fields(reader))) {
      return true;
    }
  }
  return false;
}

C2dHeader read_c2d_header(LineReader& reader) {
  if (!next_statement(reader)) {
    reader.fail("the file is empty");
  }
  Fields fields(reader);
  if (fields.word() != "nnf") {
    reader.fail("expected the header 'nnf NODES EDGES VARIABLES'");
  }
  C2dHeader header;
  header.nodes = fields.integer("the number of nodes");
  header.edges = fields.integer("the number of edges");
  header.variables = read_variable_count(reader, fields);
  fields.expect_end("the header");
  if (header.nodes < 0 || header.edges < 0) {
    reader.fail("the header has a negative number");
  }
  return header;
}

void read_children(const LineReader& reader, Fields& fields, NodeId node, std::vector<NodeId>& children) {
  const std::int64_t count = fields.integer("the number of children");
  if (count < 0) {
    reader.fail("the number of children is negative");
  }
  children.clear();
  for (std::int64_t place = 0; place < count; ++place) {
    const std::int64_t child = fields.integer("a child");
    if (child < 0 || child >= node) {
      reader.fail(fmt::format("node {} has the child {}, but children must come before their parents", node, child));
    }
    children.push_back(static_cast<NodeId>(child));
  }
  fields.expect_end("the last child");
}

/// A file that is cut inside its very last number has all its nodes, but the root's last child has lost digits,
/// and the node that was meant has lost its parent.
void check_last_child(const LineReader& reader, const Circuit& circuit) {
  const auto children = circuit.children(circuit.root());
  const std::string digits = children.empty() ? "none" : std::to_string(children.back());
  for (NodeId node = 0; node < circuit.root(); ++node) {
    if (!circuit.is_reachable(node) && std::to_string(node).starts_with(digits)) {
      reader.fail(fmt::format("the file seems cut short: it ends in {} without a line break, and nothing uses node {}",
                              digits, node));
    }
  }
}

}  // namespace

Document read_c2d(LineReader& reader) {
  const C2dHeader header = read_c2d_header(reader);
  CircuitBuilder builder{Variables(header.variables)};
  NodePlaces places{reader.file()};
  // The header may lie, so it counts only as far as the file's size bears it out.
  const std::size_t nodes = std::min(static_cast<std::size_t>(header.nodes), reader.size_hint() / 4);
  builder.reserve(nodes, std::min(static_cast<std::size_t>(header.edges), reader.size_hint() / 2));
  places.lines.reserve(nodes);

  std::vector<NodeId> children;
  while (next_statement(reader)) {
    if (builder.node_count() == header.nodes) {
      reader.fail(fmt::format("there are more nodes than the {} that the header announces", header.nodes));
    }
    Fields fields(reader);
    const std::string_view letter = fields.word();
    if (letter == "L") {
      builder.add_literal(to_literal(reader, fields.integer("a literal"), header.variables));
      fields.expect_end("the literal");
    } else if (letter == "A" || letter == "O") {
      if (letter == "O") {
        fields.integer("the decision variable");
      }
      read_children(reader, fields, builder.node_count(), children);
      builder.add_gate(letter == "A" ? NodeKind::And : NodeKind::Or, children);
    } else {
      reader.fail(fmt::format("expected a node that starts with L, A or O, found {}", quote(letter)));
    }
    places.add_lines(builder.node_count(), reader.number());
  }
  if (builder.node_count() < header.nodes) {
    reader.fail(fmt::format("the file is cut short: it has {} of the {} nodes that its header announces",
                            builder.node_count(), header.nodes));
  }
  // Dsharp writes true as no nodes at all.
  const NodeId root = header.nodes == 0 ? builder.constant(true) : builder.node_count() - 1;
  Document document{std::move(builder).build(root), Format::C2d, SourceMap(std::move(places))};
  if (reader.ended_mid_line() && document.source.position(root).line == reader.number()) {
    check_last_child(reader, document.circuit);
  }
  return document;
}

}  // namespace podium::detail
