// BLIF with one `.names` for each gate, so that the structure, and with it a d-DNNF's properties, survive.

#include <fmt/format.h>

#include <algorithm>
#include <podium/core/detail/circuit/nodes.hpp>
#include <podium/core/detail/support/messages.hpp>
#include <podium/core/detail/support/text.hpp>
#include <podium/core/stop.hpp>
#include <podium/formats/detail/unicode.hpp>
#include <unordered_set>
#include <utility>

#include "../certificate_text.hpp"
#include "../writers.hpp"

namespace podium::detail {
namespace {

/// Yosys refuses wider gates.
constexpr std::size_t widest_gate = 12;

/// BLIF has no quoting: a name ends at a blank or `#`, and a final backslash continues the line.
std::string net_name(std::string_view name) {
  std::string net = displayable(name, name.size());
  std::ranges::replace_if(
      net, [](char letter) { return letter == ' ' || letter == '#'; }, '_');
  return net.ends_with('\\') ? net + '_' : net;
}

/// A few words to a line, each line after the same `start`.
void write_in_lines(TextWriter& out, std::string_view start, std::span<const std::string> words) {
  for (std::size_t first = 0; first < words.size(); first += widest_gate) {
    out << start << ' ' << join(words.subspan(first, std::min(widest_gate, words.size() - first)), " ") << '\n';
  }
}

class BlifWriter {
 public:
  BlifWriter(TextWriter& out, const Circuit& circuit, const WriteOptions& options)
      : out_(out), circuit_(circuit), next_net_(circuit.node_count()) {
    name_inputs(options.notes);
    name_output(options.output);
    const auto starts_with_prefix = [&](const std::string& name) { return name.starts_with(prefix_); };
    for (unsigned attempt = 0; std::ranges::any_of(taken_, starts_with_prefix); ++attempt) {
      prefix_ = fmt::format("_n{}_", attempt);
    }
  }

  void write() {
    out_ << ".model podium\n";
    write_in_lines(out_, ".inputs", inputs_);
    out_ << ".outputs " << output_ << '\n';
    for (NodeId node = 0; node < circuit_.node_count(); ++node) {
      checkpoint(node);
      if (circuit_.is_reachable(node) && circuit_.kind(node) != NodeKind::Literal) {
        write_gate(node);
      }
    }
    if (output_is_input_) {
      write_cover(false, {}, {0, true, next_net_});  // ABC wants one gate at least.
    } else if (circuit_.kind(circuit_.root()) == NodeKind::Literal) {
      const Signal literal = signal_of(circuit_.root());
      write_cover(true, {&literal, 1}, {0, true, circuit_.root()});
    }
  }

 private:
  /// An input, possibly negated, or else (with variable 0) an inner net.
  struct Signal {
    Variable variable;
    bool positive;
    std::size_t net;
  };

  std::string claim(const std::string& wanted) {
    std::string name = wanted;
    for (std::size_t suffix = taken_.size(); !taken_.insert(name).second; ++suffix) {
      name = fmt::format("{}_{}", wanted, suffix);
    }
    return name;
  }

  void name_inputs(const NoteHandler& notes) {
    const Variables& variables = circuit_.variables();
    bool noted = false;
    for (Variable variable = 1; variable <= variables.count(); ++variable) {
      const std::string label = written_label(variables, variable);
      inputs_.push_back(claim(net_name(label)));
      if (inputs_.back() != label && !std::exchange(noted, true)) {
        note(notes, {},
             fmt::format("BLIF cannot hold some names as they are: {} is written as {}", quote(label),
                         quote(inputs_.back())));
      }
    }
  }

  void name_output(const std::string& wanted) {
    if (circuit_.kind(circuit_.root()) == NodeKind::Literal) {
      const Literal literal = circuit_.literal(circuit_.root());
      output_is_input_ = literal.positive() && inputs_[literal.variable() - 1] == wanted;
    }
    output_ = output_is_input_ ? wanted : claim(wanted.empty() ? "out" : net_name(wanted));
  }

  [[nodiscard]] Signal signal_of(NodeId node) const {
    const Literal literal = circuit_.literal(node);
    return circuit_.kind(node) == NodeKind::Literal ? Signal{literal.variable(), literal.positive(), 0}
                                                    : Signal{0, true, node};
  }

  void write_gate(NodeId node) {
    const bool conjunction = is_conjunction(circuit_.kind(node));
    std::vector<Signal> signals;
    for (const NodeId child : circuit_.children(node)) {
      signals.push_back(signal_of(child));
    }
    while (signals.size() > widest_gate) {
      std::vector<Signal> groups;
      for (std::size_t first = 0; first < signals.size(); first += widest_gate) {
        groups.push_back({0, true, next_net_++});
        write_cover(conjunction, std::span(signals).subspan(first, std::min(widest_gate, signals.size() - first)),
                    groups.back());
      }
      signals = std::move(groups);
    }
    write_cover(conjunction, signals, signal_of(node));
  }

  /// A net gets one column even if the gate reads it twice, as in `x ∨ ¬x`: ABC mistakes repeated inputs.
  void write_cover(bool conjunction, std::span<const Signal> signals, const Signal& result) {
    std::vector<Signal> columns;
    const auto column_of = [&](const Signal& signal) {
      const auto same = [&](const Signal& other) {
        return other.variable == signal.variable && other.net == signal.net;
      };
      return static_cast<std::size_t>(std::ranges::find_if(columns, same) - columns.begin());
    };
    bool both_polarities = false;
    for (const Signal& signal : signals) {
      if (const std::size_t column = column_of(signal); column == columns.size()) {
        columns.push_back(signal);
      } else {
        both_polarities = both_polarities || columns[column].positive != signal.positive;
      }
    }
    if (conjunction && both_polarities) {
      write_heading({}, result);
      return;
    }
    write_heading(columns, result);
    std::string row(columns.size(), '-');
    for (const Signal& signal : signals) {
      row[column_of(signal)] = signal.positive ? '1' : '0';
      if (!conjunction) {
        out_ << std::exchange(row, std::string(columns.size(), '-')) << " 1\n";
      }
    }
    if (conjunction) {
      out_ << row << (row.empty() ? "1\n" : " 1\n");
    }
  }

  void write_heading(std::span<const Signal> columns, const Signal& result) {
    const auto write_net = [&](const Signal& signal) {
      if (signal.variable != 0) {
        out_ << ' ' << inputs_[signal.variable - 1];
      } else if (signal.net == circuit_.root()) {
        out_ << ' ' << output_;
      } else {
        out_ << ' ' << prefix_ << signal.net;
      }
    };
    out_ << ".names";
    std::ranges::for_each(columns, write_net);
    write_net(result);
    out_ << '\n';
  }

  TextWriter& out_;
  const Circuit& circuit_;
  std::unordered_set<std::string> taken_;
  std::vector<std::string> inputs_;
  std::string output_;
  bool output_is_input_ = false;
  std::string prefix_ = "_n";
  std::size_t next_net_;
};

}  // namespace

void write_blif(TextWriter& out, const Circuit& circuit, const WriteOptions& options) {
  note_helpers(circuit, options);
  BlifWriter(out, circuit, options).write();
  out << ".end\n";
  // Yosys takes no comment straight after the rows of a cover.
  if (options.certificate) {
    write_in_lines(out, "# podium certificate", certificate_words(*options.certificate));
  }
}

}  // namespace podium::detail
