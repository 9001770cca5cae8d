#include "output.hpp"

#include <fmt/format.h>

#include <filesystem>
#include <podium/core/detail/support/messages.hpp>
#include <podium/core/detail/support/text.hpp>
#include <podium/formats/detail/output.hpp>
#include <podium/formats/write.hpp>

#include "console.hpp"
#include "drawing.hpp"

namespace podium::cli {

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

}  // namespace podium::cli
