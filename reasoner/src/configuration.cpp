#include <podium/reasoner/configuration.hpp>

namespace podium {

Selection::Iterator::Iterator(const Selection& selection, Variable variable)
    : selection_(&selection), variable_(variable) {
  while (variable_ <= selection.variables_.visible_count() && !selection.model_[variable_]) {
    ++variable_;
  }
}

std::vector<std::int32_t> Selection::literals() const {
  std::vector<std::int32_t> literals;
  for (Variable variable = 1; variable <= variables_.visible_count(); ++variable) {
    literals.push_back(Literal(variables_.number(variable), model_[variable]).dimacs());
  }
  return literals;
}

}  // namespace podium
