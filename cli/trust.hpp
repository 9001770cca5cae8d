#pragma once

#include <podium/formats/document.hpp>
#include <podium/transforms/properties.hpp>

#include "arguments.hpp"

/// When the program believes a file, when it refuses it, and when it compiles it.
namespace podium::cli {

/// Whether a file's circuit may be used as it is for work that `needs` these properties, of which only
/// decomposability and determinism matter here.
///
/// An nnf file claims to be a d-DNNF, so it is refused if it is not decomposable, and believed to be
/// deterministic, with a note, unless that is quickly disproved. Other formats claim nothing and need proof.
[[nodiscard]] bool is_usable(const Document& document, Properties needs, const Arguments& arguments);

/// The file's circuit if it is usable, else its compilation, with a note.
[[nodiscard]] Circuit usable_circuit(const Document& document, Properties needs, const Arguments& arguments);

}  // namespace podium::cli
