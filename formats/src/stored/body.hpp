#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <podium/formats/detail/output.hpp>
#include <podium/formats/read.hpp>
#include <string>

#include "../io/source.hpp"

/// A document as the body of a `.podium` file. docs/stored-file.md has the layout.
namespace podium::detail::stored {

/// A fraction of two numbers at the limits of `limits.hpp` stays within these.
inline constexpr std::int32_t largest_exponent = 30'000;
inline constexpr std::size_t longest_magnitude = 16'384;

/// Where the formula of the rules is.
enum class RulesPlace : std::uint8_t { Nowhere, InCircuit, OwnNodes };

void write_document(Sink& sink, const Document& document);
/// Errors carry no position.
[[nodiscard]] Document read_document(Source& source, const std::string& name, bool map_file);

/// Says what in `document` does not fit the rest, such as an index out of range. Linear time.
///
/// The writer and the reader both ask, so whatever is written can be read.
[[nodiscard]] std::optional<std::string> find_inconsistency(const Document& document);

}  // namespace podium::detail::stored
