#pragma once

#include <podium/reasoner/reasoner.hpp>

#include "input.hpp"

namespace podium::cli {

/// The options of the commands that write a circuit: where to, and what a picture shows.
class Output {
 public:
  void declare(Options& options);

  /// Opens the input, runs a pipeline and saves the result.
  void rewrite(const Input& input, const Pipeline& pipeline, Running running = {}) const;
  [[nodiscard]] Target target(bool picture_by_default) const { return Target(path_, format_, picture_by_default); }
  [[nodiscard]] const View& view() const { return view_; }

 private:
  std::string path_;
  std::string format_;
  View view_;
};

}  // namespace podium::cli
