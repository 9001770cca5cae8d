#pragma once

#include <concepts>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <limits>
#include <podium/core/errors.hpp>
#include <span>
#include <string>
#include <string_view>
#include <type_traits>
#include <vector>

/// The three kinds of field in a `.podium` file: numbers, texts and arrays.
namespace podium::detail::stored {

/// An array starts at a multiple of this, so that it can be used where it lies.
inline constexpr std::size_t array_alignment = 8;

[[noreturn]] inline void reject_damaged(const std::string& cause) {
  throw InputError("the .podium file is damaged: " + cause);
}

template <std::integral Number>
[[nodiscard]] std::string_view bytes_of(const Number& number) {
  return {reinterpret_cast<const char*>(&number), sizeof number};
}

/// Gathers fields as pieces of a file. Arrays are not copied, so they must outlive it.
class Encoder {
 public:
  template <std::integral Number>
  void number(std::type_identity_t<Number> value) {
    append(bytes_of(value));
  }
  void flag(bool value) { number<std::uint8_t>(value ? 1 : 0); }
  void count(std::size_t value) {
    if (value > std::numeric_limits<std::uint32_t>::max()) {
      throw LimitError("a list or a text is above the limit of a .podium file");
    }
    number<std::uint32_t>(static_cast<std::uint32_t>(value));
  }
  void text(std::string_view value) {
    count(value.size());
    append(value);
  }
  template <class Item>
  void array(std::span<const Item> items) {
    count(items.size());
    append(std::string((array_alignment - size_ % array_alignment) % array_alignment, '\0'));
    runs_.back().array = {reinterpret_cast<const char*>(items.data()), items.size_bytes()};
    runs_.emplace_back();
    size_ += items.size_bytes();
  }

  [[nodiscard]] std::vector<std::string_view> pieces() const {
    std::vector<std::string_view> pieces;
    for (const Run& run : runs_) {
      pieces.insert(pieces.end(), {run.fields, run.array});
    }
    return pieces;
  }

 private:
  /// Small fields, and the array that follows them.
  struct Run {
    std::string fields;
    std::string_view array;
  };

  void append(std::string_view bytes) {
    runs_.back().fields += bytes;
    size_ += bytes.size();
  }

  std::vector<Run> runs_ = std::vector<Run>(1);
  std::size_t size_ = 0;
};

/// Reads those fields back, and throws an `InputError` rather than leave its bytes.
class Decoder {
 public:
  explicit Decoder(std::string_view bytes) : bytes_(bytes) {}

  template <std::integral Number>
  [[nodiscard]] Number number() {
    Number value = 0;
    std::memcpy(&value, take(sizeof value).data(), sizeof value);
    return value;
  }
  [[nodiscard]] bool flag() {
    const auto value = number<std::uint8_t>();
    if (value > 1) {
      reject_damaged("a flag is neither 0 nor 1");
    }
    return value == 1;
  }
  /// The length of a list whose items take `least_bytes` or more each, which makes it safe to allocate by.
  [[nodiscard]] std::uint32_t count(std::size_t least_bytes) {
    const auto value = number<std::uint32_t>();
    require_left(std::uint64_t{value} * least_bytes);
    return value;
  }
  [[nodiscard]] std::string_view text() { return take(count(1)); }
  /// A view into the bytes, which must start at a multiple of `array_alignment`.
  template <class Item>
  [[nodiscard]] std::span<const Item> array() {
    const std::size_t size = count(sizeof(Item));
    if (take((array_alignment - used_ % array_alignment) % array_alignment).find_first_not_of('\0') !=
        std::string_view::npos) {
      reject_damaged("the padding before an array is not zero");
    }
    return {reinterpret_cast<const Item*>(take(size * sizeof(Item)).data()), size};
  }

  [[nodiscard]] bool at_end() const { return used_ == bytes_.size(); }

 private:
  void require_left(std::uint64_t size) const {
    if (size > bytes_.size() - used_) {
      reject_damaged("a field reaches past its end");
    }
  }
  std::string_view take(std::size_t size) {
    require_left(size);
    used_ += size;
    return bytes_.substr(used_ - size, size);
  }

  std::string_view bytes_;
  std::size_t used_ = 0;
};

}  // namespace podium::detail::stored
