#include <future>
#include <utility>
#include <vector>

#include "source.hpp"

namespace podium::detail {
namespace {

class ReadAheadSource final : public Source {
 public:
  explicit ReadAheadSource(std::unique_ptr<Source> source) : source_(std::move(source)) { fetch({}); }

  std::size_t read(std::span<char> buffer) override {
    if (unread_.empty() && next_.valid()) {
      std::vector<char> spare = std::exchange(block_, next_.get());
      unread_ = {block_.data(), block_.size()};
      if (!block_.empty()) {
        fetch(std::move(spare));
      }
    }
    const std::size_t count = unread_.copy(buffer.data(), buffer.size());
    unread_.remove_prefix(count);
    return count;
  }

 private:
  /// Large enough that starting a thread for each costs nothing.
  static constexpr std::size_t block_bytes = std::size_t{1} << 20U;

  void fetch(std::vector<char> spare) {
    next_ = std::async([this, block = std::move(spare)]() mutable {
      block.resize(block_bytes);
      std::size_t filled = 0;
      for (std::size_t count = 1; count > 0 && filled < block_bytes / 2; filled += count) {
        count = source_->read(std::span(block).subspan(filled));
      }
      block.resize(filled);
      return std::move(block);
    });
  }

  std::unique_ptr<Source> source_;
  std::vector<char> block_;
  std::string_view unread_;
  /// Last, so that its thread ends before the source goes.
  std::future<std::vector<char>> next_;
};

}  // namespace

std::unique_ptr<Source> read_ahead(std::unique_ptr<Source> source) {
  return std::make_unique<ReadAheadSource>(std::move(source));
}

}  // namespace podium::detail
