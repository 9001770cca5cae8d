#pragma once

#include <optional>
#include <podium/formats/document.hpp>
#include <string>
#include <string_view>

namespace podium {

struct ReadOptions {
  /// Without one, the content decides.
  std::optional<Format> format = {};
  /// The number of variables, which must not be below the file's own.
  std::optional<Variable> variables = {};
  /// A CNF, or any other file that has names, to take the variables' names from.
  std::string names_file = {};
  /// The net of a netlist, or the node of a DOT graph, that is the root.
  std::string root = {};
  NoteHandler notes = {};
  /// For signs that the answers may not be the ones that were meant. Without it, `notes` gets those too.
  NoteHandler warnings = {};
  /// The model of a BLIF file that is the top one. The first unless this is given.
  std::string model = {};
  /// Maps a large `.podium` file instead of copying it, which is faster. Nobody may then overwrite the file in place,
  /// as `cp` does, while the circuit lives. podium's own writers never do.
  bool map_file = false;
};

/// Reads a circuit in any format from a file or, for `-`, from standard input. The data may be packed with
/// gzip or xz, in UTF-8 or UTF-16, with any line ending. Checks the syntax only.
[[nodiscard]] Document read_circuit(const std::string& path, const ReadOptions& options = {});

/// The same for data in memory. Messages call it `name`.
[[nodiscard]] Document parse_circuit(std::string_view data, const std::string& name = "<text>",
                                     const ReadOptions& options = {});

/// Reads a circuit and requires that it is decomposable, which is all that top-k solutions need.
///
/// A d4 file does not state its variables. Without `variables` or `names_file` they end at the largest mentioned.
[[nodiscard]] Circuit read_dnnf(const std::string& path, const ReadOptions& options = {});

}  // namespace podium
