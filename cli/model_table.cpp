#include "model_table.hpp"

#include <fmt/format.h>

#include <bit>
#include <podium/formats/text.hpp>
#include <utility>

namespace podium::cli {
namespace {

constexpr std::size_t line_width = 100;

/// The variables in which a model differs from `base`, each with `+` or `-` for its new value. Without a base, its
/// true ones.
std::vector<std::string> differences(const Selection& selection, const Model* base, std::size_t most) {
  const Model& model = selection.model();
  std::vector<std::string> words;
  std::size_t count = 0;
  for (std::size_t word = 0; word < model.words().size(); ++word) {
    for (std::uint64_t bits = model.words()[word] ^ (base == nullptr ? 0 : base->words()[word]); bits != 0;
         bits &= bits - 1) {
      const auto variable = static_cast<Variable>(64 * word) + static_cast<Variable>(std::countr_zero(bits)) + 1;
      if (variable <= selection.variables().visible_count() && ++count <= most) {
        words.push_back((base == nullptr   ? ""
                         : model[variable] ? "+"
                                           : "-") +
                        text::displayable(selection.variables().label(variable)));
      }
    }
  }
  if (count > most) {
    words.push_back(fmt::format("... and {} more", count - most));
  }
  return count == 0 ? std::vector<std::string>{"(none)"} : words;
}

}  // namespace

ModelTable::ModelTable(const std::vector<Cells>& first_rows, Selection first, Layout layout)
    : headings_(first_rows[0]),
      widths_(headings_.size()),
      first_(std::move(first)),
      most_(layout.full ? std::string::npos : layout.longest),
      as_differences_(layout.ranked && !layout.full &&
                      describe_model(first_).size() > line_width * (layout.stepwise ? 1 : 3) / 4),
      is_stepwise_(layout.stepwise) {
  for (const Cells& row : first_rows) {
    for (std::size_t column = 0; column < row.size(); ++column) {
      widths_[column] = std::max(widths_[column], width_of(row[column]));
    }
  }
}

std::string ModelTable::heading() const {
  return start(headings_) + (as_differences_ && is_stepwise_ ? "selected; then the changes from the row above\n"
                             : as_differences_               ? "selected; below rank 1, the changes from it\n"
                                                             : "selected\n");
}

std::string ModelTable::row(const Cells& numbers, const Selection& selection) {
  const bool relative = !std::exchange(is_first_, false) && as_differences_;
  std::string lines = start(numbers);
  const std::size_t indent = lines.size();
  std::size_t line_start = 0;
  for (const std::string& word : differences(selection, relative ? &first_.model() : nullptr, most_)) {
    if (lines.size() > indent && lines.size() - line_start + word.size() + 2 > line_width) {
      line_start = lines.append(",\n").size();
      lines.append(indent, ' ');
    } else if (lines.size() > indent) {
      lines += ", ";
    }
    lines += word;
  }
  if (is_stepwise_) {
    first_ = selection;
  }
  return lines + '\n';
}

std::string ModelTable::start(const Cells& numbers) const {
  std::string line;
  for (std::size_t column = 0; column < numbers.size(); ++column) {
    line.append(widths_[column] - std::min(widths_[column], width_of(numbers[column])), ' ');
    line.append(text::displayable(numbers[column])).append("  ");
  }
  return line;
}

std::string describe_model(const Selection& selection) {
  return text::join(differences(selection, nullptr, ModelTable::Layout().longest), ", ");
}

std::string model_cell(const Selection& selection) {
  return text::join(Cells(selection.begin(), selection.end()), ", ");
}

std::string_view csv_start(const Variables& variables, const Cells& headings) {
  std::string content = text::join(headings, "");
  for (Variable variable = 1; variable <= variables.visible_count(); ++variable) {
    content += variables.name(variable);
  }
  return csv_start(content);
}

}  // namespace podium::cli
