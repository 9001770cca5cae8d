// DIMACS CNF, read as an AND of ORs, with the names and weights in its comments.

#include <fmt/format.h>

#include <charconv>
#include <map>
#include <podium/core/builder.hpp>
#include <podium/core/detail/support/messages.hpp>
#include <podium/core/detail/support/text.hpp>
#include <podium/core/limits.hpp>
#include <podium/formats/detail/unicode.hpp>

#include "../readers.hpp"
#include "../weights/cachet.hpp"

namespace podium::detail {
namespace {

class CnfParser {
 public:
  CnfParser(LineReader& reader, NoteHandler notes)
      : reader_(reader), notes_(std::move(notes)), places_{reader.file()} {}

  void parse() {
    while (reader_.next()) {
      Fields fields(reader_);
      const char first = fields.peek();
      if (first == '%') {
        skip_trailer();
      } else if (first == 'c') {
        parse_comment(fields);
      } else if (first == 'p') {
        parse_header(fields);
      } else if (first == 'w' && fields.word() == "w") {
        cachet_lines_.push_back(weights_.size());
        weights_.push_back(parse_weight(fields));
      } else if (first != '\n' && first != '#') {
        parse_literals(Fields(reader_));
      }
    }
  }

  [[nodiscard]] Variables variables() const {
    const Variable count = builder_ ? variables_ : names_.empty() ? 0 : names_.rbegin()->first;
    std::vector<std::string> names;
    for (const auto& [variable, name] : names_) {
      if (variable <= count) {
        names.resize(variable);
        names.back() = name;
      }
    }
    return Variables(count, std::move(names));
  }

  Document finish() && {
    if (!builder_) {
      reader_.fail("there is no header 'p cnf VARIABLES CLAUSES'; is the file empty?");
    }
    if (!clause_.empty()) {
      throw InputError({reader_.file(), clause_line_}, "the last clause has no closing 0; is the file cut short?");
    }
    const auto found = static_cast<std::int64_t>(clauses_.size());
    if (found < announced_) {
      reader_.fail(
          fmt::format("the file has {} of the {} clauses that its header announces; if it is not cut "
                      "short, correct the header",
                      found, announced_));
    }
    if (found > announced_) {
      note(notes_, {reader_.file(), header_line_},
           fmt::format("the header announces {} clauses, but there are {}; using them all", announced_, found));
    }
    mark_cachet_blanks(weights_, cachet_lines_);
    const Variables named = variables();
    const NodeId root = builder_->add_gate(NodeKind::And, clauses_);
    places_.add_lines(root + 1, header_line_);
    return {.circuit = std::move(*builder_).build(root).with_variables(named),
            .format = Format::Cnf,
            .source = SourceMap(std::move(places_)),
            .weights = {std::move(weights_), reader_.file()}};
  }

 private:
  void parse_header(Fields& fields) {
    if (fields.word() != "p" || fields.word() != "cnf") {
      reader_.fail(fmt::format("expected 'p cnf VARIABLES CLAUSES', found {}", quote(reader_.line())));
    }
    const Variable variables = read_variable_count(reader_, fields);
    const std::int64_t clauses = fields.integer("the number of clauses");
    fields.expect_end("the header");
    if (clauses < 0) {
      reader_.fail("the number of clauses is negative");
    }
    if (!builder_) {
      builder_.emplace(Variables(variables));
      variables_ = variables;
      announced_ = clauses;
      header_line_ = reader_.number();
    } else if (variables != variables_ || clauses != announced_) {
      reader_.fail(fmt::format("this header differs from the one on line {}", header_line_));
    }
  }

  void parse_comment(Fields& fields) {
    if (fields.word() != "c") {
      return;
    }
    const std::string_view first = fields.word();
    const std::string_view second = first == "p" ? fields.word() : std::string_view();
    if (second == "weight") {
      weights_.push_back(parse_weight(fields));
    } else if ((first == "ind" || second == "show") && !std::exchange(projected_, true)) {
      note(notes_, reader_.position(), "the file asks for projection, but podium counts and ranks over all variables");
    } else if (const auto digits = first.substr(0, first.size() - (first.ends_with('$') ? 1 : 0)); is_digits(digits)) {
      Variable variable = 0;
      std::from_chars(digits.begin(), digits.end(), variable);
      if (variable >= 1 && variable <= limits::variables && !fields.at_end()) {
        add_name(variable, to_utf8(fields.rest()));
      }
    }
  }

  /// A clause that is commented out starts with a number too, and prose can. Prose gives way to a name of one word, and
  /// else the later line wins.
  void add_name(Variable variable, std::string name) {
    const auto is_prose = [](const std::string& text) { return text.find(' ') != std::string::npos; };
    const std::string first_word = name.substr(0, name.find_first_of(" ,."));
    const bool is_clause = name.ends_with(" 0") && name.find_first_not_of("-0123456789 ") == std::string::npos;
    if (first_word == "variables" || first_word == "clauses" || is_clause) {
      return;
    }
    std::string& known = names_[variable];
    if (!known.empty() && known != name) {
      name = is_prose(name) && !is_prose(known) ? known : name;
      note(notes_, reader_.position(), fmt::format("variable {} is named twice; calling it {}", variable, quote(name)));
    }
    known = std::move(name);
  }

  /// SATLIB's files end with `%` and `0`.
  void skip_trailer() {
    while (reader_.next()) {
      if (Fields fields(reader_); !is_comment(fields) && fields.rest() != "0") {
        reader_.fail("there is more after the '%' that ends the formula; start comments with 'c'");
      }
    }
  }

  Weight parse_weight(Fields& fields) {
    const Literal literal = to_literal(reader_, fields.integer("a literal"), builder_ ? variables_ : limits::variables);
    const std::string_view text = fields.word();
    auto value = at_position(reader_.position(), [&] { return Decimal::parse(text); });
    if (!value) {
      reader_.fail(fmt::format("the weight {} is not a number", quote(text)));
    }
    if (const std::string_view rest = fields.rest(); !rest.empty() && rest != "0") {
      reader_.fail(fmt::format("unexpected {} after the weight", quote(rest)));
    }
    return {literal, std::move(*value), reader_.number()};
  }

  void parse_literals(Fields fields) {
    if (!builder_) {
      reader_.fail("expected the header 'p cnf VARIABLES CLAUSES' before the first clause");
    }
    clause_line_ = reader_.number();
    while (!fields.at_end()) {
      if (const std::int64_t number = fields.integer("a literal"); number != 0) {
        clause_.push_back(builder_->literal(to_literal(reader_, number, variables_)));
      } else {
        clauses_.push_back(clause_.size() == 1 ? clause_[0] : builder_->add_gate(NodeKind::Or, clause_));
        clause_.clear();
      }
    }
    places_.add_lines(builder_->node_count(), reader_.number());
  }

  LineReader& reader_;
  NoteHandler notes_;
  NodePlaces places_;
  std::optional<CircuitBuilder> builder_;
  Variable variables_ = 0;
  std::int64_t announced_ = 0;
  std::uint64_t header_line_ = 0;
  std::uint64_t clause_line_ = 0;
  bool projected_ = false;
  std::vector<NodeId> clause_;
  std::vector<NodeId> clauses_;
  std::map<Variable, std::string> names_;
  std::vector<Weight> weights_;
  std::vector<std::size_t> cachet_lines_;
};

}  // namespace

Document read_cnf(LineReader& reader, const ReadOptions& options) {
  CnfParser parser(reader, options.notes);
  parser.parse();
  return std::move(parser).finish();
}

Variables read_cnf_names(LineReader& reader) {
  CnfParser parser(reader, {});
  parser.parse();
  return parser.variables();
}

}  // namespace podium::detail
