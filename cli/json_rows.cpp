#include "json_rows.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <bit>
#include <charconv>
#include <cstring>
#include <podium/formats/detail/unicode.hpp>

namespace podium::cli {
namespace {

char* put(char* out, std::string_view text) { return out + text.copy(out, text.size()); }

/// Ends a list whose every item has a comma after it.
char* close_list(char* out) { return put(out[-1] == ',' ? out - 1 : out, "]"); }

}  // namespace

ModelJson::ModelJson(const Variables& variables) : numbers_(variables.count()) {
  for (Variable variable = 1; variable <= variables.count(); ++variable) {
    Number& number = numbers_[variable - 1];
    char* const end = put(std::to_chars(number.text.begin(), number.text.end() - 1, variable).ptr, ",");
    number.size = static_cast<std::uint8_t>(end - number.text.begin());
    longest_lists_ += 1U + number.size;
    if (variables.has_names()) {
      names_.push_back(detail::json_string(variables.label(variable)) + ',');
      longest_lists_ += names_.back().size();
    }
  }
}

std::string_view ModelJson::row(std::size_t rank, std::string_view value, const Model& model) {
  constexpr std::size_t fixed_parts = 128;
  buffer_.resize(std::max(buffer_.size(), fixed_parts + value.size() + longest_lists_));
  char* out = fmt::format_to(buffer_.data(), R"({{"rank":{},)", rank);
  if (!value.empty()) {
    out = put(put(put(out, R"("value":")"), value), R"(",)");
  }
  out = put(out, R"("literals":[)");
  for (Variable variable = 1; variable <= model.variable_count(); ++variable) {
    *out = '-';
    out += model[variable] ? 0 : 1;
    std::memcpy(out, &numbers_[variable - 1], sizeof(Number));
    out += numbers_[variable - 1].size;
  }
  out = close_list(out);
  if (!names_.empty()) {
    out = put(out, R"(,"selected":[)");
    for (std::size_t word = 0; word < model.words().size(); ++word) {
      for (std::uint64_t bits = model.words()[word]; bits != 0; bits &= bits - 1) {
        out = put(out, names_[64 * word + static_cast<std::size_t>(std::countr_zero(bits))]);
      }
    }
    out = close_list(out);
  }
  return {buffer_.data(), put(out, "}")};
}

std::string value_json(std::size_t rank, const ValueCount<std::string>& entry) {
  return fmt::format(R"({{"rank":{},"value":"{}","models":"{}"}})", rank, entry.value, entry.models.get_str());
}

}  // namespace podium::cli
