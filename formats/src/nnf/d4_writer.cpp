// Writes the d4 dialect as d4 itself does: an OR at the top, literals on arcs, a node's arcs after those of
// its children.

#include <algorithm>

#include "../writers.hpp"

namespace podium::detail {
namespace {

class D4Writer {
 public:
  D4Writer(TextWriter& out, const Circuit& circuit)
      : out_(out), circuit_(circuit), ids_(circuit.node_count()), on_arc_(arc_conjunctions(circuit)) {}

  void write() {
    const NodeId root = circuit_.root();
    const Variable last = circuit_.variable_count();
    const std::uint32_t top = declare('o');
    if (circuit_.kind(root) == NodeKind::False) {
      const std::uint32_t falsity = declare('f');
      out_ << top << ' ' << falsity << (last == 0 ? "" : " " + std::to_string(last)) << " 0\n";
      return;
    }
    truth_ = declare('t');
    for (NodeId node = 0; node < circuit_.node_count(); ++node) {
      if (circuit_.is_reachable(node) && circuit_.is_gate(node) && !on_arc_[node]) {
        write_gate(node);
      }
    }
    if (last == 0 || mentions(last)) {
      write_arc(top, {&root, 1});
    } else {
      // The file has no header, so the number of variables survives only if the last one appears.
      const Literal free(last, true);
      write_arc(top, {&root, 1}, free);
      write_arc(top, {&root, 1}, ~free);
    }
  }

 private:
  /// The ANDs that become arcs: those with one parent, an OR, and at most one child that is not a literal.
  static std::vector<bool> arc_conjunctions(const Circuit& circuit) {
    std::vector<bool> seen(circuit.node_count());
    std::vector<bool> on_arc(circuit.node_count());
    const auto is_gate = [&](NodeId node) { return circuit.is_gate(node); };
    for (NodeId node = 0; node < circuit.node_count(); ++node) {
      for (const NodeId child : circuit.is_reachable(node) ? circuit.children(node) : std::span<const NodeId>()) {
        on_arc[child] = !seen[child] && circuit.kind(node) == NodeKind::Or && circuit.kind(child) == NodeKind::And &&
                        std::ranges::count_if(circuit.children(child), is_gate) <= 1;
        seen[child] = true;
      }
    }
    return on_arc;
  }

  [[nodiscard]] bool mentions(Variable variable) const {
    for (NodeId node = 0; node < circuit_.node_count(); ++node) {
      if (circuit_.is_reachable(node) && circuit_.kind(node) == NodeKind::Literal &&
          circuit_.literal(node).variable() == variable) {
        return true;
      }
    }
    return false;
  }

  std::uint32_t declare(char letter) {
    out_ << letter << ' ' << ++declared_ << " 0\n";
    return declared_;
  }

  void write_gate(NodeId gate) {
    const bool conjunction = circuit_.kind(gate) == NodeKind::And;
    const std::uint32_t id = ids_[gate] = declare(conjunction ? 'a' : 'o');
    literals_.clear();
    for (const NodeId& child : circuit_.children(gate)) {
      if (conjunction && !circuit_.is_gate(child)) {
        literals_.push_back(child);
      } else {
        write_arc(id, on_arc_[child] ? circuit_.children(child) : std::span(&child, 1));
      }
    }
    if (!literals_.empty()) {
      write_arc(id, literals_);
    }
  }

  /// An arc for the AND of `parts`, of which at most one is a gate, and of `extra`.
  void write_arc(std::uint32_t from, std::span<const NodeId> parts, std::optional<Literal> extra = {}) {
    const auto gate = std::ranges::find_if(parts, [&](NodeId part) { return circuit_.is_gate(part); });
    out_ << from << ' ' << (gate == parts.end() ? truth_ : ids_[*gate]);
    if (extra) {
      out_ << ' ' << extra->dimacs();
    }
    for (const NodeId part : parts) {
      if (circuit_.kind(part) == NodeKind::Literal) {
        out_ << ' ' << circuit_.literal(part).dimacs();
      }
    }
    out_ << " 0\n";
  }

  TextWriter& out_;
  const Circuit& circuit_;
  std::vector<std::uint32_t> ids_;
  std::vector<bool> on_arc_;
  std::vector<NodeId> literals_;
  std::uint32_t declared_ = 0;
  std::uint32_t truth_ = 0;
};

}  // namespace

void write_d4(TextWriter& out, const Circuit& circuit) { D4Writer(out, circuit).write(); }

}  // namespace podium::detail
