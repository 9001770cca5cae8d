#include <fmt/format.h>

#include <algorithm>
#include <podium/core/detail/sat/blame.hpp>
#include <podium/core/text.hpp>
#include <podium/formats/text.hpp>

#include "clash.hpp"

namespace podium {
namespace {

using detail::enumerate;

/// A clause in the notation of UVL: `a & b => c | d`.
std::string clause_text(const Circuit& formula, NodeId clause) {
  std::vector<std::string> given;
  std::vector<std::string> then;
  for (const NodeId leaf :
       formula.kind(clause) == NodeKind::Literal ? std::span<const NodeId>(&clause, 1) : formula.children(clause)) {
    if (formula.kind(leaf) == NodeKind::Literal) {
      (formula.literal(leaf).positive() ? then : given)
          .push_back(formula.variables().label(formula.literal(leaf).variable()));
    }
  }
  if (then.empty() && !given.empty()) {
    then.push_back('!' + given.back());
    given.pop_back();
  }
  return (given.empty() ? "" : text::join(given, " & ") + " => ") + (then.empty() ? "false" : text::join(then, " | "));
}

Explanation::Rule rule_at(const Rules& rules, std::uint32_t place) {
  const Rules::Rule& rule = rules.rules[place];
  return {
      {rules.files[rule.file], rule.line},
      rule.text.empty() ? clause_text(rules.formula, rules.formula.children(rules.formula.root())[place]) : rule.text};
}

std::string cite(const Explanation::Rule& rule) {
  constexpr std::size_t longest = 300;
  return fmt::format("  {}:{}: {}\n", rule.position.file, rule.position.line, text::displayable(rule.text, longest));
}

std::string describe_choices(const Variables& variables, const Assumptions& choices) {
  std::vector<std::string> words(choices.size());
  std::ranges::transform(choices, words.begin(),
                         [&](Literal choice) { return detail::describe_choice(variables, choice); });
  return enumerate(std::move(words));
}

std::string story(const Rules& rules, const detail::Blame& blame, const Variables& whole) {
  std::string lines;
  for (const detail::Blame::Step& step : blame.steps) {
    lines +=
        cite(rule_at(rules, step.rule)) +
        (step.fails ? "    cannot hold then.\n" : fmt::format("    so {}.\n", describe_choices(whole, step.forced)));
  }
  const bool is_told = !blame.steps.empty() && blame.steps.back().fails;
  std::string others;
  for (const std::uint32_t rule : blame.rules) {
    others += std::ranges::find(blame.steps, rule, &detail::Blame::Step::rule) == blame.steps.end()
                  ? cite(rule_at(rules, rule))
                  : "";
  }
  if (others.empty()) {
    return lines + (is_told || lines.empty() ? "" : "Whichever case is taken then, one of these rules fails.\n");
  }
  return lines +
         (is_told         ? "That also rests on:\n"
          : lines.empty() ? "Whichever case is taken, one of these rules fails:\n"
                          : "Whichever case is taken then, one of those rules or of these fails:\n") +
         others;
}

Assumptions by_own_numbers(const Variables& variables, Assumptions literals) {
  std::ranges::for_each(literals, [&](Literal& literal) {
    literal = {variables.number(literal.variable()), literal.positive()};
  });
  return literals;
}

}  // namespace

Explanation Reasoner::why(const Question& question) const {
  const detail::Query query(*knowledge_, question);
  const auto clash = detail::with_advice(detail::coarser_units, [&] { return detail::find_clash(query); });
  if (!clash) {
    return {.text = query.choices().empty() && !query.is_bounded()
                        ? "There are models.\n"
                        : "There is no conflict: some model meets all of that.\n"};
  }
  const Variables& known = document().circuit.variables();
  const Assumptions choices = by_own_numbers(known, clash->choices);
  const Assumptions drop =
      by_own_numbers(known, detail::with_advice(detail::coarser_units, [&] { return detail::choices_to_drop(query); }));
  Explanation explanation{.conflict = true, .text = detail::describe_clash(query, *clash) + ".\n"};
  explanation.text[0] = explanation.text[0] == 'n' ? 'N' : 'T';
  std::ranges::transform(choices, std::back_inserter(explanation.choices), &Literal::dimacs);
  std::ranges::transform(drop, std::back_inserter(explanation.drop), &Literal::dimacs);
  std::ranges::transform(clash->bounds, std::back_inserter(explanation.bounds), detail::describe_bound);
  if (const auto& rules = document().rules; rules && clash->bounds.empty()) {
    if (const auto blame = detail::blame_rules(rules->formula, rules->rules.size(), choices)) {
      std::ranges::transform(blame->rules, std::back_inserter(explanation.rules),
                             [&](std::uint32_t rule) { return rule_at(*rules, rule); });
      explanation.text += story(*rules, *blame, known.whole());
    } else {
      explanation.text += "The rules allow that, but a pass has since removed those models.\n";
    }
  }
  if (!drop.empty()) {
    explanation.text += fmt::format("Give up {}{}.\n", describe_choices(known.whole(), drop),
                                    drop.size() < query.choices().size() ? " to keep the other choices" : "");
  }
  return explanation;
}

}  // namespace podium
