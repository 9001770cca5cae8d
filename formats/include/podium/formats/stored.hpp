#pragma once

#include <podium/formats/document.hpp>
#include <string>

namespace podium {

/// Writes a `.podium` file, as `write_circuit` writes other files. `read_circuit` loads it.
///
/// It holds all of `document` but its `format`, `source` and `annotations`, and of each file name the last part.
/// Whoever loads it believes `document.proofs`.
void write_stored(const std::string& path, const Document& document);

/// The bytes that `write_stored` would write.
[[nodiscard]] std::string format_stored(const Document& document);

}  // namespace podium
