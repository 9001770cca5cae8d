#include "input.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <podium/core/detail/support/messages.hpp>
#include <podium/core/detail/support/text.hpp>
#include <podium/core/limits.hpp>

#include "console.hpp"

namespace podium::cli {
namespace {

void check_arguments(const Arguments& arguments) {
  const std::vector<std::string> files{arguments.file, arguments.weights, arguments.names, arguments.equivalent};
  if (std::ranges::count(files, "-") > 1) {
    throw UsageError("only one file can come from standard input");
  }
  if (arguments.columns.size() > 1 && arguments.objective.semigroup != SemigroupKind::Lex) {
    throw UsageError("several --column options need --semigroup lex");
  }
  if (!arguments.columns.empty() && arguments.weights.empty()) {
    throw UsageError("--column picks a column of the file that -w names");
  }
}

/// Under lex, `--column a,b` is short for two options. A heading may have a comma, so others are left whole.
std::vector<std::string> wanted_columns(const Arguments& arguments) {
  if (arguments.objective.semigroup != SemigroupKind::Lex || arguments.columns.size() != 1) {
    return arguments.columns;
  }
  const auto parts = detail::split(arguments.columns[0], ',');
  return {parts.begin(), parts.end()};
}

/// A d4 file does not state its variables, so its weights may name more of them than it mentions.
void load_weights(Input& input, const Arguments& arguments) {
  const bool open = input.document.variables_are_guessed;
  input.weights = read_weights(arguments.weights, open ? Variables(limits::variables) : input.variables(),
                               {wanted_columns(arguments), arguments.decimal_mark,
                                arguments.objective.semigroup == SemigroupKind::Product, note_handler(arguments)});
  if (!open) {
    return;
  }
  Variable count = input.variables().count();
  for (const Weights& column : input.weights) {
    for (const Weight& weight : column.entries) {
      count = std::max(count, weight.literal.variable());
    }
  }
  input.document.circuit = input.document.circuit.with_variables(input.variables().resized(count));
}

Assumptions parse_assumptions(const Variables& variables, const std::vector<std::string>& lists) {
  Assumptions assumptions;
  for (const std::string& list : lists) {
    // A name may itself contain a comma.
    for (const std::string_view text :
         variables.recognises(list) ? std::vector<std::string_view>{list} : detail::split(list, ',')) {
      try {
        assumptions.push_back(variables.parse_literal(text));
      } catch (const InputError& error) {
        throw InputError("--assume: " + error.cause());
      }
    }
  }
  return assumptions;
}

}  // namespace

ReadOptions read_options(const Arguments& arguments) {
  check_arguments(arguments);
  const auto format = format_named(arguments.from);
  if (!arguments.from.empty() && format.value_or(Format::Wcnf) == Format::Wcnf) {
    throw UsageError(
        fmt::format("--from is one of c2d, d4, d4-certified, blif, dot, cnf, not {}", detail::quote(arguments.from)));
  }
  return {format, arguments.variables, arguments.names, arguments.root, note_handler(arguments)};
}

Input read_input(const Arguments& arguments) {
  Input input{read_circuit(arguments.file, read_options(arguments)), {}, {}};
  if (!arguments.weights.empty()) {
    load_weights(input, arguments);
  } else if (!input.document.weights.entries.empty()) {
    input.weights = {input.document.weights};
  }
  if (input.document.variables_are_guessed) {
    note_handler(arguments)(detail::locate(
        {input.document.source.file()},
        fmt::format("d4 files do not state their variables; taking {}, the largest seen (--vars sets the number)",
                    input.variables().count())));
  }
  input.assumptions = parse_assumptions(input.variables(), arguments.assumptions);
  return input;
}

std::optional<Objective> optional_objective(const Input& input, const Arguments& arguments) {
  if (input.weights.empty()) {
    return std::nullopt;
  }
  return make_objective(input.variables().count(), input.weights, arguments.objective);
}

Objective required_objective(const Input& input, const Arguments& arguments) {
  auto objective = optional_objective(input, arguments);
  if (!objective) {
    throw UsageError("ranking models needs weights; give a file of them with -w");
  }
  return std::move(*objective);
}

}  // namespace podium::cli
