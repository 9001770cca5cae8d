// The d4 dialect: nodes and arcs in any order. An arc means its target AND its literals, so an arc with
// literals below an OR becomes an AND node.

#include <fmt/format.h>

#include <algorithm>
#include <podium/core/builder.hpp>
#include <podium/core/detail/circuit/nodes.hpp>

#include "../postorder.hpp"
#include "../readers.hpp"
#include "d4_file.hpp"

namespace podium::detail {
namespace {

/// Whether the first number after each arc's target is a flag rather than a literal.
bool is_certified(const D4File& file, const std::string& name, std::optional<Format> declared) {
  const bool insisted = declared == Format::D4Certified;
  const bool suspected = insisted || file.first_inner_arity != 0;
  if (file.first_without_arity != 0 && !insisted) {
    if (suspected) {
      throw InputError({name, file.first_without_arity},
                       fmt::format("this gate has no arity, but the one on line {} has, as in d4's certified dialect",
                                   file.first_inner_arity));
    }
    return false;
  }
  for (std::size_t arc = 0; arc < file.arcs.size(); ++arc) {
    const auto numbers = file.literals_of(arc);
    if (numbers.empty() || (numbers[0].dimacs() != 1 && numbers[0].dimacs() != 2)) {
      if (suspected) {
        throw InputError({name, file.arcs[arc].line}, "in d4's certified dialect, an arc's third number is 1 or 2");
      }
      return false;
    }
  }
  return suspected || (declared != Format::D4 && !file.arcs.empty());
}

class D4Assembler {
 public:
  D4Assembler(D4File file, const std::string& name, bool certified)
      : file_(std::move(file)), flags_(certified ? 1 : 0), places_{name}, images_(file_.nodes.size(), no_node) {}

  Document assemble(const NoteHandler& notes) && {
    group_arcs();
    CircuitBuilder builder = builder_with_literals();
    Postorder order(file_.nodes.size());
    const auto cycle = order.visit(
        file_.root,
        [&](std::uint32_t node, std::uint32_t place) {
          const auto arcs = arcs_of(node);
          return place < arcs.size() ? std::optional(file_.arcs[arcs[place]].to) : std::nullopt;
        },
        [&](std::uint32_t node) { images_[node] = add_node(builder, node); });
    if (cycle) {
      fail(file_.nodes[*cycle], "is part of a cycle");
    }
    for (std::uint32_t node = 0; node < file_.nodes.size(); ++node) {
      if (const auto& entry = file_.nodes[node];
          entry.kind >= NodeKind::And && (entry.arc_count == 0 || !order.was_visited(node))) {
        note(notes, {places_.file, entry.line},
             fmt::format("node {} has no {}; is the file complete?", entry.id,
                         entry.arc_count == 0 ? "arcs" : "path from the root"));
        break;
      }
    }
    const NodeId root = images_[file_.root];
    file_ = {};
    return {.circuit = std::move(builder).build(root),
            .format = flags_ == 0 ? Format::D4 : Format::D4Certified,
            .source = SourceMap(std::move(places_)),
            .variables_are_guessed = true};
  }

 private:
  [[noreturn]] void fail(const D4File::Node& node, std::string_view cause) const {
    throw InputError({places_.file, node.line}, fmt::format("node {} {}", node.id, cause));
  }

  [[nodiscard]] std::span<const Literal> literals_of(std::size_t arc) const {
    return file_.literals_of(arc).subspan(flags_);
  }
  [[nodiscard]] std::span<const std::uint32_t> arcs_of(std::uint32_t node) const {
    return std::span(grouped_arcs_).subspan(file_.nodes[node].first_arc, file_.nodes[node].arc_count);
  }

  void group_arcs() {
    std::uint32_t end = 0;
    for (D4File::Node& node : file_.nodes) {
      if (!node.declared) {
        fail(node, "is used here but never declared");
      }
      if (node.kind < NodeKind::And && node.arc_count > 0) {
        fail(node, "is a constant, but arcs leave it");
      }
      node.first_arc = end += node.arc_count;
    }
    if (const auto& root = file_.nodes[file_.root]; root.kind >= NodeKind::And && root.arc_count == 0) {
      fail(root, "is the root and has no arcs; d4 writes those last, so the file is cut short");
    }
    grouped_arcs_.resize(file_.arcs.size());
    for (std::uint32_t arc = end; arc-- > 0;) {
      grouped_arcs_[--file_.nodes[file_.arcs[arc].from].first_arc] = arc;
    }
  }

  /// Most edges lead to literals. With those nodes side by side, every later sweep finds them in the cache.
  CircuitBuilder builder_with_literals() {
    // Flags look like the literals 1 and 2, so in a certified file only a pass over the arcs tells them apart.
    const auto for_each_literal = [&](auto visit) {
      if (flags_ == 0) {
        std::ranges::for_each(file_.literals, visit);
      }
      for (std::size_t arc = 0; flags_ != 0 && arc < file_.arcs.size(); ++arc) {
        std::ranges::for_each(literals_of(arc), visit);
      }
    };
    for_each_literal([&](Literal literal) {
      if (literal.index() >= leaves_.size()) {
        leaves_.resize(literal_count(literal.variable()), no_node);
      }
      leaves_[literal.index()] = 0;
    });
    CircuitBuilder builder{Variables(static_cast<Variable>(leaves_.size() / 2))};
    const std::size_t nodes = std::min(leaves_.size(), file_.literals.size()) + file_.nodes.size() + file_.arcs.size();
    builder.reserve(nodes, file_.literals.size() + 2 * file_.arcs.size());
    places_.lines.reserve(nodes);
    places_.numbers.reserve(nodes);
    for (std::size_t index = 0; index < leaves_.size(); ++index) {
      if (leaves_[index] != no_node) {
        leaves_[index] = record(builder.add_literal(Literal::from_index(index)), 0, 0);
      }
    }
    return builder;
  }

  NodeId record(NodeId node, std::uint32_t line, std::uint32_t id) {
    places_.add_lines(node + 1, line);
    places_.numbers.push_back(id);
    return node;
  }

  NodeId add_node(CircuitBuilder& builder, std::uint32_t place) {
    const D4File::Node& node = file_.nodes[place];
    const bool conjunction = is_conjunction(node.kind);
    children_.clear();
    for (const std::uint32_t arc : arcs_of(place)) {
      const std::size_t start = children_.size();
      const auto literals = literals_of(arc);
      children_.resize(start + literals.size());
      std::ranges::transform(literals, children_.data() + start,
                             [&](Literal literal) { return leaves_[literal.index()]; });
      const NodeId target = images_[file_.arcs[arc].to];
      if (literals.empty() || builder.kind(target) != NodeKind::True) {
        children_.push_back(target);
      }
      if (!conjunction && children_.size() - start > 1) {
        const NodeId branch = builder.add_gate(NodeKind::And, std::span(children_).subspan(start));
        children_.resize(start);
        children_.push_back(record(branch, file_.arcs[arc].line, 0));
      }
    }
    return record(builder.add_gate(gate_kind(node.kind), children_), node.line, node.id);
  }

  D4File file_;
  std::size_t flags_;
  NodePlaces places_;
  std::vector<std::uint32_t> grouped_arcs_;
  std::vector<NodeId> images_;
  std::vector<NodeId> leaves_;
  std::vector<NodeId> children_;
};

}  // namespace

Document read_d4(LineReader& reader, const ReadOptions& options) {
  D4File file = parse_d4(reader);
  const bool certified = is_certified(file, reader.file(), options.format);
  return D4Assembler(std::move(file), reader.file(), certified).assemble(options.notes);
}

}  // namespace podium::detail
