#pragma once

#include <array>
#include <cstdint>
#include <initializer_list>
#include <podium/core/circuit.hpp>
#include <string>
#include <string_view>

namespace podium {

enum class Property : std::uint8_t { Decomposable, Deterministic, Reduced, Smooth, Binary };

inline constexpr std::array all_properties{Property::Decomposable, Property::Deterministic, Property::Reduced,
                                           Property::Smooth, Property::Binary};

/// A set of properties.
class Properties {
 public:
  constexpr Properties() = default;
  constexpr Properties(std::initializer_list<Property> properties) {
    for (const Property property : properties) {
      bits_ |= 1U << static_cast<unsigned>(property);
    }
  }
  [[nodiscard]] static constexpr Properties all() { return of_bits((1U << all_properties.size()) - 1); }

  [[nodiscard]] constexpr bool has(Property property) const { return (*this & Properties{property}).bits_ != 0; }

  friend constexpr Properties operator|(Properties left, Properties right) { return of_bits(left.bits_ | right.bits_); }
  friend constexpr Properties operator&(Properties left, Properties right) { return of_bits(left.bits_ & right.bits_); }
  friend constexpr Properties operator-(Properties left, Properties right) {
    return of_bits(left.bits_ & ~right.bits_);
  }
  friend constexpr bool operator==(Properties, Properties) = default;

 private:
  static constexpr Properties of_bits(unsigned bits) {
    Properties set;
    set.bits_ = bits;
    return set;
  }

  unsigned bits_ = 0;
};

inline constexpr Properties dnnf{Property::Decomposable};
inline constexpr Properties ddnnf{Property::Decomposable, Property::Deterministic};

[[nodiscard]] std::string_view property_name(Property property);
/// The names with commas between.
[[nodiscard]] std::string to_string(Properties properties);

/// Those of `wanted` that the cheap checks prove. They are exact for all but determinism.
[[nodiscard]] Properties proved_properties(const Circuit& circuit, Properties wanted = Properties::all());

}  // namespace podium
