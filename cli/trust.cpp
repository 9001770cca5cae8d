#include "trust.hpp"

#include <fmt/format.h>

#include <podium/core/check.hpp>
#include <podium/core/detail/support/messages.hpp>
#include <podium/core/determinism.hpp>
#include <podium/transforms/compile.hpp>

#include "compiling.hpp"
#include "console.hpp"

namespace podium::cli {
namespace {

/// Asks the SAT solver, if that can be done in about `effort` steps of propagation.
Determinism probe_determinism(const Circuit& circuit, std::size_t effort) {
  const std::size_t conflicts = effort / (circuit.edge_count() + 1000);
  return conflicts < 100 ? Determinism() : settle_determinism(circuit, static_cast<int>(conflicts));
}

bool is_usable_nnf(const Document& document, Properties needs, const NoteHandler& note) {
  require_decomposable(document);
  const std::vector<NodeId> unproved = unproved_disjunctions(document.circuit);
  if (unproved.empty()) {
    return true;
  }
  const SourceMap& source = document.source;
  const Determinism probe =
      needs.has(Property::Deterministic) ? probe_determinism(document.circuit, 10'000'000) : Determinism();
  if (probe.verdict == Verdict::Violated) {
    note(detail::locate(
        source.position(probe.node),
        fmt::format("counts assume determinism, but the branches of {} overlap", source.describe(probe.node))));
    return false;
  }
  note(detail::locate(
      source.position(unproved[0]),
      fmt::format(
          "{} is an OR without a decision literal; counts assume determinism, {}", source.describe(unproved[0]),
          probe.verdict == Verdict::Holds ? "which a SAT solver has confirmed" : "which `podium check` settles")));
  return true;
}

}  // namespace

bool is_usable(const Document& document, Properties needs, const Arguments& arguments) {
  if (is_nnf(document.format)) {
    return arguments.no_check || is_usable_nnf(document, needs, note_handler(arguments));
  }
  const Circuit& circuit = document.circuit;
  return is_decomposable(circuit) &&
         (is_plainly_deterministic(circuit) || probe_determinism(circuit, 300'000'000).verdict == Verdict::Holds);
}

Circuit usable_circuit(const Document& document, Properties needs, const Arguments& arguments) {
  if (is_usable(document, needs, arguments)) {
    return document.circuit;
  }
  note_handler(arguments)(detail::locate(
      {document.source.file()},
      fmt::format(
          "compiling to a d-DNNF first; to do that only once, run `podium compile {} -o FILE.nnf` and query that",
          arguments.file)));
  return compile(document.circuit, compile_options(arguments));
}

}  // namespace podium::cli
