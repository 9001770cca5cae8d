#pragma once

#include <optional>
#include <podium/core/annotations.hpp>
#include <podium/formats/format.hpp>
#include <podium/reasoner/front.hpp>
#include <podium/transforms/pipeline.hpp>
#include <podium/viz/draw.hpp>
#include <string>

/// The options of running passes, drawing and saving.
namespace podium {

struct View {
  /// A circuit with more nodes is drawn in part, those of the best models first.
  std::size_t max_nodes = DrawOptions().max_nodes;
  /// Draw only this many levels.
  std::optional<std::size_t> depth = {};
  /// Draw the neighbourhood of this node, by its number in the file, or of this literal, by its name.
  std::string around = {};
  /// Show each node's top k, where k is 3 unless the question gives one.
  std::optional<ListContent> annotate = {};
  /// Mark the path of the model with this rank.
  std::optional<std::size_t> highlight = {};
};

struct Running {
  bool verify_each = false;
  /// A folder for each step as a circuit and a picture, with an `index.html`.
  std::string dump = {};
  View view = {};
  std::function<void(const StepReport&)> after_step = {};
  /// For `pareto-transform`.
  std::vector<Aim> aims = {};
};

/// Where to save and in what form. Made before any work, so that a bad name is refused early.
class Target {
 public:
  /// `path` is `-` for standard output. `format` is a name such as `d4` or `svg`; without one the extension decides,
  /// and without that too the file is nnf or, with `picture_by_default`, SVG.
  explicit Target(std::string path, const std::string& format = {}, bool picture_by_default = false);

  [[nodiscard]] const std::string& path() const { return path_; }
  /// With neither, the file is nnf in the dialect of the source.
  [[nodiscard]] std::optional<Format> format() const { return format_; }
  [[nodiscard]] std::optional<PictureFormat> picture() const { return picture_; }

 private:
  std::string path_;
  std::optional<Format> format_;
  std::optional<PictureFormat> picture_;
};

}  // namespace podium
