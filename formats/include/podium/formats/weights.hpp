#pragma once

#include <podium/core/errors.hpp>
#include <podium/core/variables.hpp>
#include <podium/core/weights.hpp>
#include <string>
#include <string_view>
#include <vector>

namespace podium {

enum class DecimalMark : std::uint8_t { Detect, Point, Comma };

struct WeightOptions {
  /// The columns to read, by heading or by place among the value columns, from 1. May stay empty for a
  /// file with one value column.
  std::vector<std::string> columns = {};
  /// Settles a number such as `1,234` when its column gives no other clue.
  DecimalMark decimal_mark = DecimalMark::Detect;
  /// The weights are factors, so Cachet's `w VAR -1` means 1 for both literals.
  bool cachet = false;
  NoteHandler notes = {};
  /// For signs that the weights may not be the ones that were meant. Without it, `notes` gets those too.
  NoteHandler warnings = {};
};

/// Reads a list of weights, a table as spreadsheets save them, or the weights in a CNF, and returns the chosen columns.
///
/// Whatever could be read in two ways is an `InputError` that says how to settle it.
[[nodiscard]] std::vector<Weights> read_weights(const std::string& path, const Variables& variables,
                                                const WeightOptions& options = {});

/// The same for data in memory. Messages call it `name`.
[[nodiscard]] std::vector<Weights> parse_weights(std::string_view data, const std::string& name,
                                                 const Variables& variables, const WeightOptions& options = {});

}  // namespace podium
