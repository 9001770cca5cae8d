// The regions are subtrees of the elimination tree in which the variables decided last go first.

#include "folding.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

namespace podium::detail {
namespace {

/// Above a wider border nothing is folded, which bounds the time that this takes.
constexpr std::size_t widest_border = 100;
/// Besides making up for its border, a fold must show this many variables to be worth its upkeep.
constexpr std::size_t smallest_fold = 4;

class Folder {
 public:
  Folder(const Cnf& cnf, std::span<const std::uint32_t> depths)
      : cnf_(cnf), order_(cnf.variable_count()), places_(order_.size() + 1), regions_(order_.size()) {
    std::iota(order_.begin(), order_.end(), Variable{1});
    std::ranges::stable_sort(order_, std::greater(), [&](Variable variable) { return depths[variable - 1]; });
    for (Place place = 0; place < order_.size(); ++place) {
      places_[order_[place]] = place;
    }
  }

  std::vector<Fold> fold() && {
    for (std::size_t clause = 0; clause < cnf_.size(); ++clause) {
      Region& region = regions_[first_place(clause)];
      region.stays_open = region.stays_open || cnf_.has_definitions();
      for (const Literal literal : cnf_[clause]) {
        region.border.push_back(places_[literal.variable()]);
      }
    }
    for (Place place = 0; place < regions_.size(); ++place) {
      eliminate(place);
    }
    return gather();
  }

 private:
  /// A variable's place in the order of elimination.
  using Place = std::uint32_t;

  /// A variable and all that are joined to it through earlier ones.
  struct Region {
    /// Once the variable is eliminated, in ascending order. The first is its parent.
    std::vector<Place> border;
    std::size_t extent = 1;
    /// The variables that are in no inner fold.
    std::size_t shown = 1;
    bool stays_open = false;
    bool is_folded = false;
    std::uint32_t fold = 0;
  };

  [[nodiscard]] Place first_place(std::size_t clause) const {
    Place first = ~Place{0};
    for (const Literal literal : cnf_[clause]) {
      first = std::min(first, places_[literal.variable()]);
    }
    return first;
  }

  void eliminate(Place place) {
    Region& region = regions_[place];
    std::vector<Place>& border = region.border;
    std::erase(border, place);
    std::ranges::sort(border);
    border.erase(std::unique(border.begin(), border.end()), border.end());
    if (region.stays_open || border.empty() || border.size() > widest_border) {
      std::ranges::for_each(border, [&](Place later) { regions_[later].stays_open = true; });
      border.clear();
      return;
    }
    region.is_folded = region.shown >= smallest_fold + border.size();
    Region& parent = regions_[border[0]];
    parent.border.insert(parent.border.end(), border.begin() + 1, border.end());
    parent.extent += region.extent;
    parent.shown += region.is_folded ? 0 : region.shown;
  }

  std::vector<Fold> gather() {
    std::vector<Fold> folds(1);
    for (std::size_t place = regions_.size(); place-- > 0;) {
      Region& region = regions_[place];
      region.fold = region.border.empty() ? 0 : regions_[region.border[0]].fold;
      if (region.is_folded) {
        const auto inner = static_cast<std::uint32_t>(folds.size());
        folds[std::exchange(region.fold, inner)].folds.push_back(inner);
        folds.emplace_back().extent = region.extent;
        std::ranges::for_each(region.border, [&](Place later) { folds.back().border.push_back(order_[later]); });
      }
    }
    for (Variable variable = 1; variable <= cnf_.variable_count(); ++variable) {
      folds[regions_[places_[variable]].fold].variables.push_back(variable);
    }
    for (std::uint32_t clause = 0; clause < cnf_.size(); ++clause) {
      folds[regions_[first_place(clause)].fold].clauses.push_back(clause);
    }
    return folds;
  }

  const Cnf& cnf_;
  std::vector<Variable> order_;
  std::vector<Place> places_;
  std::vector<Region> regions_;
};

}  // namespace

Folding fold_formula(const Cnf& cnf, std::span<const std::uint32_t> depths, std::uint32_t id) {
  return {Folder(cnf, depths).fold(), id};
}

}  // namespace podium::detail
