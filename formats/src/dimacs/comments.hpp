#pragma once

#include <map>
#include <podium/formats/document.hpp>
#include <string>
#include <vector>

#include "../io/fields.hpp"

namespace podium::detail {

/// Gathers what a DIMACS file says beside its clauses: names, weights, shown variables and the question.
///
/// Any of it may come before the header, so it is held against the number of variables only at the end.
class DimacsComments {
 public:
  DimacsComments(const LineReader& reader, NoteHandler notes) : reader_(reader), notes_(std::move(notes)) {}

  /// The reader's line, which starts with `c`.
  void read_comment(Fields fields);
  /// The rest of a line that starts with the word `w`.
  void read_cachet_weight(Fields fields) { read_weight(fields, true); }

  [[nodiscard]] Variable last_named() const;
  /// The counts tell `c 3 variables` from a name.
  [[nodiscard]] std::vector<std::string> names(Variable variables, std::size_t clauses) const;
  [[nodiscard]] Declarations declarations(Variable variables) const;
  [[nodiscard]] Weights take_weights(Variable variables);

  /// The `c value = ...` with which podium starts a WCNF file: the words after the `=`.
  [[nodiscard]] const std::string& value_formula() const { return value_formula_; }

 private:
  struct Name {
    std::string text;
    std::uint64_t line = 0;
  };

  void read_numbered(std::string_view number, Fields& fields);
  void add_name(Variable variable, std::string name);
  [[nodiscard]] bool continues_names(Variable variable, std::uint64_t line) const;
  void read_shown(Fields& fields);
  void read_question(Fields& fields);
  void read_weight(Fields& fields, bool is_cachet);

  const LineReader& reader_;
  NoteHandler notes_;
  std::map<Variable, Name> names_;
  /// Those that start with the word `variables` or `clauses`.
  std::map<Variable, Name> doubtful_names_;
  Declarations declarations_;
  Variable largest_shown_ = 0;
  std::uint64_t largest_shown_line_ = 0;
  Weights weights_;
  std::vector<std::size_t> cachet_lines_;
  std::string value_formula_;
};

}  // namespace podium::detail
