#pragma once

#include <optional>
#include <podium/formats/format.hpp>
#include <podium/viz/draw.hpp>

#include "input.hpp"

namespace podium::cli {

/// Where `-o` leads and in what form. Made before any work, so that a bad name is refused early.
class Output {
 public:
  /// With `picture_by_default`, a name without a known extension means SVG rather than nnf.
  explicit Output(const Arguments& arguments, bool picture_by_default = false);

  [[nodiscard]] bool is_picture() const { return picture_.has_value(); }
  [[nodiscard]] bool is_nnf() const { return !picture_ && podium::is_nnf(format_.value_or(Format::C2d)); }

  /// Writes `result`, which was made from `input`. `drawing` is used for a picture.
  void write(const AnnotatedCircuit& result, const Input& input, const DrawOptions& drawing) const;
  /// The same with `draw_options`.
  void write(const AnnotatedCircuit& result, const Input& input) const;

 private:
  const Arguments& arguments_;
  /// With neither, the file is nnf in the input's dialect.
  std::optional<Format> format_;
  std::optional<PictureFormat> picture_;
};

}  // namespace podium::cli
