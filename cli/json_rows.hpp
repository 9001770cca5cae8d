#pragma once

#include <array>
#include <podium/core/model.hpp>
#include <podium/core/value_count.hpp>
#include <podium/core/variables.hpp>
#include <string>
#include <string_view>
#include <vector>

namespace podium::cli {

/// Models as JSON objects. The text of each literal and name is prepared once, as a large k prints millions.
class ModelJson {
 public:
  explicit ModelJson(const Variables& variables);

  /// Without a line feed. An empty `value` is left out. Valid until the next call.
  [[nodiscard]] std::string_view row(std::size_t rank, std::string_view value, const Model& model);

 private:
  /// A variable's number and a comma, padded so that it can be copied as one block.
  struct Number {
    std::array<char, 15> text;
    std::uint8_t size;
  };

  std::vector<Number> numbers_;
  /// Quoted and followed by a comma.
  std::vector<std::string> names_;
  std::size_t longest_lists_ = 0;
  std::string buffer_;
};

[[nodiscard]] std::string value_json(std::size_t rank, const ValueCount<std::string>& entry);

}  // namespace podium::cli
