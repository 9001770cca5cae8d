#pragma once

#include <array>
#include <podium/core/detail/support/messages.hpp>
#include <podium/core/detail/support/text.hpp>
#include <podium/core/errors.hpp>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "arguments.hpp"

/// The words for enumerations, shared by the command line and the queries of `stream`.
namespace podium::cli {

template <class Value, std::size_t Count>
using Choices = std::array<std::pair<std::string_view, Value>, Count>;

inline constexpr Choices<SemigroupKind, 5> semigroup_choices{{{"sum", SemigroupKind::Sum},
                                                              {"product", SemigroupKind::Product},
                                                              {"min", SemigroupKind::Min},
                                                              {"max", SemigroupKind::Max},
                                                              {"lex", SemigroupKind::Lex}}};
inline constexpr Choices<OtherLiteral, 2> other_literal_choices{
    {{"one", OtherLiteral::One}, {"complement", OtherLiteral::Complement}}};
inline constexpr Choices<DecimalMark, 2> decimal_mark_choices{
    {{"point", DecimalMark::Point}, {"comma", DecimalMark::Comma}}};
inline constexpr Choices<SolutionMethod, 2> method_choices{
    {{"auto", SolutionMethod::Automatic}, {"lists", SolutionMethod::Lists}}};

template <class Value, std::size_t Count>
[[nodiscard]] std::vector<std::string> names_of(const Choices<Value, Count>& choices) {
  std::vector<std::string> names;
  for (const auto& choice : choices) {
    names.emplace_back(choice.first);
  }
  return names;
}

/// Throws a `UsageError` about the option `what` unless `word` is one of the choices.
template <class Value, std::size_t Count>
[[nodiscard]] Value choose(const Choices<Value, Count>& choices, std::string_view what, std::string_view word) {
  for (const auto& choice : choices) {
    if (choice.first == word) {
      return choice.second;
    }
  }
  throw UsageError(std::string(what) + " is one of " + detail::join(names_of(choices), ", ") + ", not " +
                   detail::quote(word));
}

}  // namespace podium::cli
