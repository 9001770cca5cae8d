// DOT that reads back whole. Labels are only for the eye; all that the reader needs is in attributes.

#include <fmt/format.h>

#include <podium/core/detail/support/text.hpp>
#include <podium/core/stop.hpp>
#include <podium/formats/detail/unicode.hpp>

#include "../certificate_text.hpp"
#include "../writers.hpp"
#include "dot_text.hpp"

namespace podium::detail {
namespace {

constexpr std::size_t longest_label = 60;

void write_graph_attributes(TextWriter& out, const Circuit& circuit, const Annotations& annotations) {
  out << "  podium=" << dot_version << ";\n  variables=" << circuit.variable_count() << ";\n  root=n" << circuit.root()
      << ";\n";
  if (circuit.variables().has_names()) {
    std::vector<std::string> names;
    for (Variable variable = 1; variable <= circuit.variable_count(); ++variable) {
      names.emplace_back(circuit.variables().name(variable));
    }
    out << "  names=" << encode_list(names) << ";\n";
  }
  if (const auto& lists = annotations.lists) {
    out << "  lists=" << (lists->content == ListContent::Values ? "values" : "solutions") << ";\n  k=" << lists->k
        << ";\n";
  }
  if (annotations.provenance) {
    out << "  provenance=true;\n";
  }
  out << "  ordering=out;\n";
}

/// Writes a node's annotations as attributes, and returns the values among them for its label.
std::string write_annotations(TextWriter& out, NodeId node, const Annotations& annotations) {
  std::vector<std::string> values;
  std::vector<std::string> solutions;
  for (const ListEntry& entry : annotations.lists ? annotations.lists->entries(node) : std::vector<ListEntry>()) {
    values.push_back(entry.value);
    std::vector<std::string> literals;
    for (const Literal literal : entry.literals) {
      literals.push_back(std::to_string(literal.dimacs()));
    }
    solutions.push_back(join(literals, " "));
  }
  if (!values.empty()) {
    out << ", values=" << encode_list(values);
    if (annotations.lists->content == ListContent::Solutions) {
      out << ", solutions=" << encode_list(solutions);
    }
  }
  if (const auto& provenance = annotations.provenance) {
    if (provenance->origins[node] != no_node) {
      out << ", origin=" << provenance->origins[node];
    }
    if (std::string value = provenance->value(node); !value.empty()) {
      out << ", value=" << encode_list({&value, 1});
      return value;
    }
  }
  return join(values, ", ");
}

void write_node(TextWriter& out, const Circuit& circuit, NodeId node, const Annotations& annotations) {
  out << "  n" << node;
  std::string label;
  switch (circuit.kind(node)) {
    case NodeKind::False:
    case NodeKind::True:
      label = circuit.kind(node) == NodeKind::True ? "true" : "false";
      out << " [kind=" << label << ", shape=box";
      break;
    case NodeKind::Literal:
      label = (circuit.literal(node).positive() ? "" : "¬") +
              written_label(circuit.variables(), circuit.literal(node).variable());
      out << " [kind=literal, literal=" << circuit.literal(node).dimacs() << ", shape=box";
      break;
    case NodeKind::And:
      label = "∧";
      out << " [kind=and";
      break;
    case NodeKind::Or:
      label = "∨";
      out << " [kind=or";
      break;
  }
  const std::string values = write_annotations(out, node, annotations);
  out << ", label=\"" << escape_label(displayable(label, longest_label));
  if (!values.empty()) {
    out << "\\n[" << escape_label(displayable(values, longest_label)) << ']';
  }
  out << "\"];\n";
}

}  // namespace

void write_dot(TextWriter& out, const Circuit& circuit, const WriteOptions& options) {
  note_helpers(circuit, options);
  out << "digraph circuit {\n";
  write_graph_attributes(out, circuit, options.annotations);
  if (options.certificate) {
    out << "  certificate=" << encode_list(certificate_words(*options.certificate)) << ";\n";
  }
  for (NodeId node = 0; node < circuit.node_count(); ++node) {
    checkpoint(node);
    write_node(out, circuit, node, options.annotations);
    std::size_t place = 0;
    for (const NodeId child : circuit.children(node)) {
      out << "  n" << node << " -> n" << child << " [child=" << place++ << "];\n";
    }
  }
  out << "}\n";
}

}  // namespace podium::detail
