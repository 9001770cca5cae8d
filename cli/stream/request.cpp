// Requests are read event by event. A document tree would turn 0.1 into the nearest double, and would take
// longer to build than most queries take to answer.

#include "request.hpp"

#include <fmt/format.h>

#include <charconv>
#include <nlohmann/json.hpp>
#include <podium/core/detail/support/messages.hpp>
#include <podium/formats/detail/unicode.hpp>

#include "../choices.hpp"

namespace podium::cli {
namespace {

using detail::quote;
using Json = nlohmann::json;

enum class Field : std::uint8_t { Id, Query, Weights, Assume, K, N, Seed, Value, Semigroup, Minimize, OtherLiteral };

constexpr Choices<Field, 11> field_choices{{{"id", Field::Id},
                                            {"query", Field::Query},
                                            {"weights", Field::Weights},
                                            {"assume", Field::Assume},
                                            {"k", Field::K},
                                            {"n", Field::N},
                                            {"seed", Field::Seed},
                                            {"value", Field::Value},
                                            {"semigroup", Field::Semigroup},
                                            {"minimize", Field::Minimize},
                                            {"other_literal", Field::OtherLiteral}}};

/// After the first fault it reads on, looking only for the id, so that the error can be matched to its query.
class RequestParser final : public Json::json_sax_t {
 public:
  RequestParser(const Variables& variables, Request& request) : variables_(variables), request_(request) {}

  [[nodiscard]] const std::string& fault() const { return fault_; }

  bool null() override { return depth_ == 1 || scalar("null", false); }
  bool boolean(bool value) override { return scalar(value ? "true" : "false", false); }
  bool number_integer(number_integer_t value) override { return scalar(std::to_string(value), false); }
  bool number_unsigned(number_unsigned_t value) override { return scalar(std::to_string(value), false); }
  bool number_float(number_float_t /*rounded*/, const string_t& text) override { return scalar(text, false); }
  bool string(string_t& text) override { return scalar(text, true); }
  bool binary(binary_t& /*bytes*/) override { return false; }

  bool start_object(std::size_t /*size*/) override {
    const bool weights = depth_ == 1 && field_ == Field::Weights;
    if (weights) {
      request_.weights.emplace(1);
    }
    return open(depth_ == 0 || weights);
  }
  bool start_array(std::size_t /*size*/) override {
    return open((depth_ == 1 && field_ == Field::Assume) || (depth_ == 2 && field_ == Field::Weights));
  }
  bool end_object() override { return --depth_ >= 0; }
  bool end_array() override { return --depth_ >= 0; }

  bool key(string_t& text) override {
    if (depth_ == 1) {
      name_ = text;
      attempt([&] { field_ = choose(field_choices, "a field", text); });
    } else {
      column_ = 0;
      attempt([&] { literal_ = variables_.parse_literal(text); });
    }
    return true;
  }

  bool parse_error(std::size_t position, const std::string& token, const Json::exception& /*error*/) override {
    fault_ = fmt::format("not valid JSON at byte {}, near {}", position, quote(token));
    return false;
  }

 private:
  template <class Action>
  void attempt(Action action) {
    try {
      if (fault_.empty()) {
        action();
      }
    } catch (const Error& error) {
      fault_ = error.cause();
    }
  }

  [[noreturn]] void reject_shape() const {
    if (depth_ == 0) {
      throw UsageError("a query is a JSON object");
    }
    throw UsageError(fmt::format("{} must be {}", name_,
                                 field_ == Field::Weights
                                     ? "an object from literals to numbers, or to lists of them for lex"
                                 : field_ == Field::Assume ? "a list of literals"
                                                           : "a single value"));
  }

  bool open(bool allowed) {
    if (!allowed) {
      attempt([&] { reject_shape(); });
    }
    return ++depth_ > 0;
  }

  bool scalar(std::string_view text, bool quoted) {
    if (depth_ == 1 && name_ == "id") {
      request_.id = quoted ? detail::json_string(text) : text;
    } else {
      attempt([&] { depth_ > 1 ? add_item(text, quoted) : set_field(text); });
    }
    return true;
  }

  void add_item(std::string_view text, bool quoted) {
    if (field_ == Field::Assume) {
      // A JSON number is a variable's number even where a name looks the same.
      request_.assumptions.push_back((quoted || text.find_first_not_of("-0123456789") != std::string_view::npos
                                          ? variables_
                                          : Variables(variables_.count()))
                                         .parse_literal(text));
      return;
    }
    std::vector<Weights>& columns = *request_.weights;
    columns.resize(std::max(columns.size(), ++column_));
    if (auto number = Decimal::parse(text)) {
      columns[column_ - 1].entries.push_back({literal_, std::move(*number)});
    } else if (quoted || text != "null") {
      throw InputError(fmt::format("the weight {} is not a number", quote(text)));
    }
  }

  void set_field(std::string_view text) {
    switch (depth_ == 0 ? Field::Weights : field_) {
      case Field::Query:
        request_.query = text;
        break;
      case Field::K:
        request_.k = detail::parse_count(name_, text);
        break;
      case Field::N:
        request_.samples = detail::parse_count(name_, text);
        break;
      case Field::Seed:
        if (!detail::is_digits(text) ||
            std::from_chars(text.begin(), text.end(), request_.seed.emplace()).ec != std::errc()) {
          throw UsageError(fmt::format("seed is a whole number below 2^64, not {}", quote(text)));
        }
        break;
      case Field::Value:
        request_.value = text;
        break;
      case Field::Semigroup:
        request_.objective.semigroup = choose(semigroup_choices, name_, text);
        break;
      case Field::Minimize:
        request_.objective.minimize = choose(Choices<bool, 2>{{{"true", true}, {"false", false}}}, name_, text);
        break;
      case Field::OtherLiteral:
        request_.objective.other_literal = choose(other_literal_choices, name_, text);
        break;
      case Field::Id:
      case Field::Weights:
      case Field::Assume:
        reject_shape();
    }
  }

  const Variables& variables_;
  Request& request_;
  std::string fault_;
  int depth_ = 0;
  std::string name_;
  Field field_ = Field::Id;
  Literal literal_;
  std::size_t column_ = 0;
};

}  // namespace

void parse_request(std::string_view line, const Variables& variables, Request& request) {
  RequestParser parser(variables, request);
  Json::sax_parse(line.begin(), line.end(), &parser);
  if (!parser.fault().empty()) {
    throw InputError(parser.fault());
  }
}

}  // namespace podium::cli
