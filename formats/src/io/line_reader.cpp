#include "line_reader.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <podium/core/detail/support/messages.hpp>
#include <podium/core/limits.hpp>
#include <podium/core/stop.hpp>
#include <utility>

namespace podium::detail {
namespace {

/// Small enough to stay in the processor's cache between the read and the parse.
constexpr std::size_t block_size = std::size_t{1} << 16U;

}  // namespace

LineReader LineReader::of_file(const std::string& path) {
  const std::string name = input_name(path);
  return of_unpacked(at_position({name}, [&] { return unpacked(file_source(path)); }), name);
}

LineReader LineReader::of_memory(std::string_view data, const std::string& name) {
  return of_unpacked(at_position({name}, [&] { return unpacked(memory_source(data)); }), name);
}

LineReader LineReader::of_unpacked(std::unique_ptr<PeekedSource> source, const std::string& name) {
  return {at_position({name}, [&] { return as_text(std::move(source)); }), name};
}

void LineReader::rewind() {
  holding_ = false;
  start_ = 0;
  number_ = 0;
}

std::string LineReader::rest() {
  std::string text;
  while (next()) {
    text.append(line_).push_back('\n');
  }
  return text;
}

const char* LineReader::read_to_feed() {
  if (!holding_) {
    std::memmove(buffer_.data(), buffer_.data() + start_, end_ - start_);
    end_ -= std::exchange(start_, 0);
  }
  for (std::size_t searched = end_; read_block(); searched = end_) {
    if (const char* feed = find_feed(searched)) {
      return feed;
    }
    if (end_ - start_ > limits::line_bytes) {
      throw LimitError({file_, number_ + 1},
                       fmt::format("the line is above the limit of {} MiB", limits::line_bytes >> 20U));
    }
  }
  if (start_ == end_) {
    return nullptr;
  }
  ended_mid_line_ = true;
  buffer_[end_] = '\n';
  return &buffer_[end_++];
}

/// Appends a block to the buffer, with its line endings turned into line feeds.
bool LineReader::read_block() {
  if (exhausted_) {
    return false;
  }
  checkpoint();
  buffer_.resize(std::max(buffer_.size(), end_ + block_size + padding));
  const std::span<char> room(buffer_.data() + end_, block_size);
  const std::span<char> block = room.first(at_position({file_, number_ + 1}, [&] { return source_->read(room); }));
  exhausted_ = block.empty();
  if (const void* zero = std::memchr(block.data(), 0, block.size())) {
    const auto lines = std::count(std::as_const(buffer_).data() + start_, static_cast<const char*>(zero), '\n');
    throw InputError({file_, number_ + 1 + static_cast<std::uint64_t>(lines)}, "a zero byte: this is not a text file");
  }
  if (!after_return_ && std::memchr(block.data(), '\r', block.size()) == nullptr) {
    end_ += block.size();
    return !exhausted_;
  }
  for (const char letter : block) {
    if (letter != '\n' || !after_return_) {
      buffer_[end_++] = letter == '\r' ? '\n' : letter;
    }
    after_return_ = letter == '\r';
  }
  return !exhausted_;
}

}  // namespace podium::detail
