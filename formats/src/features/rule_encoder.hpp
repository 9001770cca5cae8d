#pragma once

#include "feature_model.hpp"

namespace podium::detail {

/// A rule for the root, for each link to a parent, for each group and for each constraint, in the order of the
/// files. Adds the line of each node to `places`.
[[nodiscard]] Rules rules_of(const FeatureModel& model, const Variables& features, NodePlaces& places);

}  // namespace podium::detail
