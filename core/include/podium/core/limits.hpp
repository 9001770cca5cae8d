#pragma once

#include <cstddef>
#include <cstdint>

/// Input past one of these limits is refused with a `LimitError`. A later release may raise them.
namespace podium::limits {

inline constexpr std::uint32_t variables = 20'000'000;
inline constexpr std::size_t nodes = 2'000'000'000;
inline constexpr std::size_t edges = 4'000'000'000;
/// The length of a top-k list or a sample.
inline constexpr std::size_t k = 1'000'000'000;
/// The digits of one number, and the magnitude of its decimal exponent.
inline constexpr std::size_t digits = 1'000;
inline constexpr std::int32_t exponent = 10'000;
/// The nets and cover cells of a netlist once every `.subckt` is expanded.
inline constexpr std::size_t netlist_size = 200'000'000;
inline constexpr std::size_t line_bytes = std::size_t{256} << 20U;
/// A compressed file may grow to `expansion_ratio` times its size, or to `expansion_floor` if that is more.
inline constexpr std::uint64_t expansion_ratio = 500;
inline constexpr std::uint64_t expansion_floor = std::uint64_t{256} << 20U;

}  // namespace podium::limits
