#pragma once

#include <functional>
#include <optional>
#include <podium/core/solutions.hpp>
#include <podium/core/variables.hpp>
#include <string>

#include "arguments.hpp"

namespace podium::cli {

/// Yields the next model and its value, which is empty without weights, or nothing after the last.
using ModelFeed = std::function<std::optional<Solution<std::string>>()>;

/// Whether later models are worth showing as their difference from the first.
enum class ModelOrder : std::uint8_t { Ranked, Random };

/// Prints up to `most` models as they come, as JSON lines or as a table.
void print_models(const ModelFeed& feed, std::size_t most, ModelOrder order, const Variables& variables,
                  const Arguments& arguments);

/// A model's true variables by name, abridged if there are many.
[[nodiscard]] std::string describe_model(const Model& model, const Variables& variables);

}  // namespace podium::cli
