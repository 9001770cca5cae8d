#pragma once

#include <optional>
#include <podium/viz/draw.hpp>
#include <string>
#include <vector>

namespace podium {

struct WalkthroughStep {
  /// Such as `input` or `topk-annotate:k=2`.
  std::string name;
  std::string properties = {};
  std::optional<double> seconds = {};
};

/// Records the steps of a pipeline in a folder: each as a circuit file and a picture, and all of them as one
/// self-contained `index.html`.
class Walkthrough {
 public:
  /// Creates the folder if need be.
  Walkthrough(std::string folder, std::string title);

  /// Writes the step's files, and the page with all steps so far.
  void add(const WalkthroughStep& step, const AnnotatedCircuit& circuit, const DrawOptions& options = {});

 private:
  std::string folder_;
  std::string title_;
  /// One JSON object for each step.
  std::vector<std::string> steps_;
};

}  // namespace podium
