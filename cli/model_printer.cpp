#include "model_printer.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <bit>
#include <podium/core/detail/support/text.hpp>
#include <podium/formats/detail/output.hpp>
#include <podium/formats/detail/unicode.hpp>

#include "console.hpp"
#include "json_rows.hpp"

namespace podium::cli {
namespace {

constexpr std::size_t line_width = 100;
/// Without `--full`, a row lists this many variables at most.
constexpr std::size_t longest_list = 60;

/// The variables in which `model` differs from `base`. With `signs`, each has `+` or `-` for its new value.
std::vector<std::string> differences(const Model& model, const Model& base, const Variables& variables, bool signs,
                                     std::size_t most) {
  std::vector<std::string> words;
  std::size_t count = 0;
  for (std::size_t word = 0; word < model.words().size(); ++word) {
    for (std::uint64_t bits = model.words()[word] ^ base.words()[word]; bits != 0; bits &= bits - 1) {
      if (++count <= most) {
        const auto variable = static_cast<Variable>(64 * word) + static_cast<Variable>(std::countr_zero(bits)) + 1;
        words.push_back((signs ? (model[variable] ? "+" : "-") : "") +
                        detail::displayable(variables.label(variable), std::string::npos));
      }
    }
  }
  if (count > most) {
    words.push_back(fmt::format("... and {} more", count - most));
  }
  return count == 0 ? std::vector<std::string>{"(none)"} : words;
}

class ModelTable {
 public:
  /// The widths come from the first rows, since the rest may be too many to wait for.
  ModelTable(std::span<const Solution<std::string>> first_rows, std::size_t most, ModelOrder order,
             const Variables& variables, const Arguments& arguments)
      : variables_(variables),
        most_(arguments.full ? std::string::npos : longest_list),
        best_(first_rows[0].model),
        nothing_(variables.count()),
        first_heading_(order == ModelOrder::Ranked ? "rank" : "draw"),
        rank_width_(std::max(first_heading_.size(), std::to_string(most).size())) {
    for (const auto& row : first_rows) {
      value_width_ =
          std::max({value_width_, row.value.size(), row.value.empty() ? 0 : std::string_view("value").size()});
    }
    const std::size_t length = detail::join(differences(best_, nothing_, variables, false, most_), ", ").size();
    as_differences_ = order == ModelOrder::Ranked && !arguments.full && length > line_width * 3 / 4;
  }

  [[nodiscard]] std::string heading() const {
    return start(first_heading_, "value") +
           (as_differences_ ? "selected; below rank 1, the changes from it\n" : "selected\n");
  }

  [[nodiscard]] std::string row(std::size_t rank, const Solution<std::string>& solution) const {
    const bool relative = as_differences_ && rank > 1;
    std::string text = start(std::to_string(rank), solution.value);
    const std::size_t indent = text.size();
    std::size_t line_start = 0;
    for (const std::string& word :
         differences(solution.model, relative ? best_ : nothing_, variables_, relative, most_)) {
      if (text.size() > indent && text.size() - line_start + word.size() + 2 > line_width) {
        line_start = text.append(",\n").size();
        text.append(indent, ' ');
      } else if (text.size() > indent) {
        text += ", ";
      }
      text += word;
    }
    return text + '\n';
  }

 private:
  [[nodiscard]] std::string start(std::string_view rank, std::string_view value) const {
    return fmt::format("{:>{}}  ", rank, rank_width_) +
           (value_width_ == 0 ? "" : fmt::format("{:>{}}  ", value, value_width_));
  }

  const Variables& variables_;
  std::size_t most_;
  Model best_;
  Model nothing_;
  std::string_view first_heading_;
  std::size_t rank_width_;
  std::size_t value_width_ = 0;
  bool as_differences_ = false;
};

}  // namespace

void print_models(const ModelFeed& feed, std::size_t most, ModelOrder order, const Variables& variables,
                  const Arguments& arguments) {
  constexpr std::size_t rows_ahead = 100;
  std::vector<Solution<std::string>> first_rows;
  for (std::optional<Solution<std::string>> next; first_rows.size() < std::min(most, rows_ahead) && (next = feed());) {
    first_rows.push_back(std::move(*next));
  }
  if (first_rows.empty()) {
    note_handler(arguments)("there is no such model");
    return;
  }
  const std::size_t rows = first_rows.size() < rows_ahead ? first_rows.size() : most;
  const ModelTable table(first_rows, rows, order, variables, arguments);
  ModelJson json(arguments.json ? variables : Variables());
  detail::TextWriter out(detail::open_output("-"));
  out << (arguments.json ? "" : table.heading());
  for (std::size_t rank = 1; rank <= rows; ++rank) {
    const auto solution = rank <= first_rows.size() ? std::move(first_rows[rank - 1]) : feed();
    if (!solution) {
      break;
    }
    if (arguments.json) {
      out << json.row(rank, solution->value, solution->model) << '\n';
    } else {
      out << table.row(rank, *solution);
    }
  }
  out.commit();
}

std::string describe_model(const Model& model, const Variables& variables) {
  return detail::join(differences(model, Model(model.variable_count()), variables, false, longest_list), ", ");
}

}  // namespace podium::cli
