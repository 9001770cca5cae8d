#include <podium/core/check.hpp>
#include <podium/core/detail/support/text.hpp>
#include <podium/transforms/properties.hpp>

namespace podium {
namespace {

struct PropertyCheck {
  std::string_view name;
  bool (*holds)(const Circuit&);
};

const PropertyCheck& check_for(Property property) {
  // In the order of the enumeration.
  static constexpr std::array<PropertyCheck, all_properties.size()> checks{{
      {"decomposable", is_decomposable},
      {"deterministic", is_plainly_deterministic},
      {"reduced", is_reduced},
      {"smooth", is_smooth},
      {"binary", is_binary},
  }};
  return checks.at(static_cast<std::size_t>(property));
}

}  // namespace

std::string_view property_name(Property property) { return check_for(property).name; }

std::string to_string(Properties properties) {
  std::vector<std::string> names;
  for (const Property property : all_properties) {
    if (properties.has(property)) {
      names.emplace_back(property_name(property));
    }
  }
  return detail::join(names, ", ");
}

Properties proved_properties(const Circuit& circuit, Properties wanted) {
  Properties proved;
  for (const Property property : all_properties) {
    if (wanted.has(property) && check_for(property).holds(circuit)) {
      proved = proved | Properties{property};
    }
  }
  return proved;
}

}  // namespace podium
