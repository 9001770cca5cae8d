#include "output.hpp"

#include <fmt/core.h>

#include <filesystem>
#include <podium/core/check.hpp>
#include <podium/core/detail/text.hpp>
#include <podium/formats/detail/output.hpp>
#include <podium/formats/write.hpp>

#include "console.hpp"

namespace podium::cli {
namespace {

/// Nodes go by the numbers in the user's file for as long as the circuit is that file's.
std::function<std::string(NodeId)> node_namer(const Circuit& circuit, const Document& document) {
  if (&circuit.graph() != &document.circuit.graph()) {
    return [](NodeId node) { return std::to_string(node); };
  }
  return [&source = document.source](NodeId node) {
    const auto number = source.number(node);
    return number ? std::to_string(*number) : "";
  };
}

/// A node by its number, else the leaf of a literal by its name.
NodeId find_node(const Circuit& circuit, const std::function<std::string(NodeId)>& name_of, const std::string& text) {
  const bool by_number = detail::is_digits(text);
  const Literal literal = by_number ? Literal() : circuit.variables().parse_literal(text);
  for (NodeId node = 0; node < circuit.node_count(); ++node) {
    if (by_number ? name_of(node) == text
                  : circuit.kind(node) == NodeKind::Literal && circuit.literal(node) == literal) {
      return node;
    }
  }
  throw UsageError(fmt::format("--around: the circuit has no node {}", detail::quote(text)));
}

}  // namespace

Output::Output(const Arguments& arguments, bool picture_by_default) : arguments_(arguments) {
  const std::string extension = detail::fold_case(std::filesystem::path(arguments.output).extension().string());
  if (!arguments.to.empty()) {
    format_ = format_named(arguments.to);
    picture_ = picture_format_named(arguments.to);
    if (!picture_ && format_.value_or(Format::D4Certified) == Format::D4Certified) {
      throw UsageError(fmt::format("--to is one of c2d, d4, blif, dot, cnf, wcnf, svg, png, pdf, not {}",
                                   detail::quote(arguments.to)));
    }
  } else if (extension.empty()) {
    picture_ = picture_by_default ? std::optional(PictureFormat::Svg) : std::nullopt;
  } else {
    format_ = format_of_path(arguments.output);
    picture_ = picture_format_named(extension.substr(1));
    if (!format_ && !picture_) {
      throw UsageError(
          fmt::format("cannot tell a format from {}; end it in .nnf, .blif, .dot, .cnf, .wcnf, .svg, .png or "
                      ".pdf, or give --to",
                      detail::quote(arguments.output)));
    }
    if (format_ == Format::C2d &&
        std::filesystem::path(arguments.output).filename().string().find(".c2d") == std::string::npos) {
      format_.reset();
    }
  }
  if (format_ == Format::Wcnf && arguments.objective.semigroup != SemigroupKind::Sum) {
    throw UsageError("MaxSAT solvers add weights up, so WCNF can only hold the semigroup sum");
  }
  detail::check_output_path(arguments.output);
}

void Output::write(const AnnotatedCircuit& result, const Input& input) const {
  write(result, input, picture_ ? draw_options(result.circuit, input, arguments_) : DrawOptions());
}

void Output::write(const AnnotatedCircuit& result, const Input& input, const DrawOptions& drawing) const {
  if (picture_) {
    detail::write_file(arguments_.output, render(result, *picture_, drawing));
    return;
  }
  const Format read = input.document.format;
  const Format format = format_.value_or(read == Format::D4 || read == Format::D4Certified ? Format::D4 : Format::C2d);
  const NoteHandler note = note_handler(arguments_);
  if (format == Format::Wcnf && input.weights.empty()) {
    throw UsageError("WCNF needs weights; give a file of them with -w");
  }
  write_circuit(arguments_.output, result.circuit, format,
                {result.annotations, input.weights.size() == 1 ? input.weights[0] : Weights(),
                 arguments_.objective.minimize, input.document.output, note});
  if (result.annotations.lists && format != Format::Dot) {
    note(fmt::format("{} does not hold the nodes' lists; DOT and pictures do", format_name(format)));
  }
  if (input.weights.size() > 1 && format == Format::Cnf) {
    note("cnf holds one column of weights at most, so these are left out");
  }
  if (!input.document.weights.entries.empty() && format != Format::Cnf && format != Format::Wcnf) {
    note(fmt::format("{} does not hold weights; query the result with -w {}", format_name(format), arguments_.file));
  }
  if (podium::is_nnf(format) && result.circuit.variables().has_names() && arguments_.names.empty()) {
    note(read == Format::Dot
             ? "nnf does not hold names; DOT, BLIF and CNF do"
             : fmt::format("nnf does not hold names; query the result with --names {}", arguments_.file));
  }
}

DrawOptions draw_options(const Circuit& circuit, const Input& input, const Arguments& arguments, Properties known) {
  DrawOptions options;
  options.max_nodes = arguments.max_nodes.value_or(options.max_nodes);
  options.depth = arguments.depth;
  options.node_name = node_namer(circuit, input.document);
  if (!arguments.around.empty()) {
    options.around = find_node(circuit, options.node_name, arguments.around);
  }
  if (!input.weights.empty() && circuit.node_count() > options.max_nodes &&
      (known.has(Property::Decomposable) || is_decomposable(circuit))) {
    constexpr std::size_t models = 3;
    for (auto& solution : required_objective(input, arguments).top_solutions(circuit).take(models)) {
      options.best_models.push_back(std::move(solution.model));
    }
  }
  return options;
}

}  // namespace podium::cli
