#pragma once

#include <optional>
#include <podium/core/determinism.hpp>
#include <podium/formats/format.hpp>
#include <podium/reasoner/configuration.hpp>
#include <podium/transforms/properties.hpp>
#include <string>

/// Answers about a circuit rather than about its models.
namespace podium {

struct Finding {
  /// The name of a `Property`, or `equivalent`.
  std::string property;
  Verdict verdict = Verdict::Holds;
  /// If violated: where and how, and an assignment that shows it if one can.
  std::string reason = {};
  std::optional<Selection> witness = {};
};

struct Statistics {
  Format format = Format::C2d;
  /// `variables`, `nodes`, `edges`, `and_gates` and so on.
  std::vector<std::pair<std::string, std::size_t>> sizes = {};
  /// What the cheap checks prove, unless checks are off. They are exact for all but determinism.
  std::optional<Properties> proved = {};
};

}  // namespace podium
