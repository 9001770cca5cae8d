#include "source.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <podium/core/errors.hpp>
#include <podium/core/limits.hpp>
#include <system_error>
#include <utility>
#include <vector>

#include "../stored/frame.hpp"
#include "codec.hpp"

namespace podium::detail {
namespace {

using namespace std::string_view_literals;

class FileSource final : public Source {
 public:
  explicit FileSource(const std::string& path)
      : descriptor_(path == "-" ? ::dup(STDIN_FILENO) : ::open(path.c_str(), O_RDONLY | O_CLOEXEC)),
        is_standard_input_(path == "-") {
    if (descriptor_ < 0) {
      fail();
    }
  }
  ~FileSource() override { ::close(descriptor_); }

  std::size_t read(std::span<char> buffer) override {
    while (true) {
      if (const ssize_t count = ::read(descriptor_, buffer.data(), buffer.size()); count >= 0) {
        return static_cast<std::size_t>(count);
      }
      if (errno != EINTR) {
        fail();
      }
    }
  }

  [[nodiscard]] std::size_t size_hint() const override {
    struct stat status {};
    return ::fstat(descriptor_, &status) == 0 && S_ISREG(status.st_mode) ? static_cast<std::size_t>(status.st_size) : 0;
  }

  /// Standard input may have begun in the middle of its file.
  [[nodiscard]] SharedBytes map() const override {
    const std::size_t size = is_standard_input_ ? 0 : size_hint();
    void* const start = size == 0 ? MAP_FAILED : ::mmap(nullptr, size, PROT_READ, MAP_PRIVATE, descriptor_, 0);
    if (start == MAP_FAILED) {
      return {};
    }
    return {std::shared_ptr<void>(start, [size](void* mapped) { ::munmap(mapped, size); }),
            {static_cast<const char*>(start), size}};
  }

 private:
  [[noreturn]] static void fail() { throw InputError("cannot read: " + std::generic_category().message(errno)); }

  int descriptor_;
  bool is_standard_input_;
};

class MemorySource final : public Source {
 public:
  explicit MemorySource(std::string_view data) : rest_(data) {}

  std::size_t read(std::span<char> buffer) override {
    const std::size_t count = rest_.copy(buffer.data(), buffer.size());
    rest_.remove_prefix(count);
    return count;
  }

 private:
  std::string_view rest_;
};

class ConvertedSource final : public Source {
 public:
  ConvertedSource(std::unique_ptr<Source> source, std::unique_ptr<Codec> codec, std::string_view kind)
      : source_(std::move(source)), codec_(std::move(codec)), kind_(kind) {}

  std::size_t read(std::span<char> buffer) override {
    std::span<char> room = buffer;
    while (!finished_ && room.size() == buffer.size()) {
      top_up();
      const Codec::Status status = codec_->convert(unread_, room, exhausted_);
      if (status == Codec::Status::Corrupt) {
        throw InputError(fmt::format("the {} data is damaged or cut short", kind_));
      }
      finished_ = status == Codec::Status::Finished;
    }
    const std::size_t count = buffer.size() - room.size();
    produced_ += count;
    if (produced_ > std::max(limits::expansion_floor, limits::expansion_ratio * consumed_)) {
      throw LimitError(fmt::format("the {} data grows past the limit of {} times its size; unpack it first", kind_,
                                   limits::expansion_ratio));
    }
    return count;
  }

 private:
  /// Reads on before the input runs dry, as a decoder cannot use the first bytes of a character alone.
  void top_up() {
    if (!exhausted_ && unread_.size() < 8) {
      const std::size_t kept = unread_.size();
      std::char_traits<char>::move(block_.data(), unread_.data(), kept);
      const std::size_t count = source_->read(std::span(block_).subspan(kept));
      unread_ = {block_.data(), kept + count};
      consumed_ += count;
      exhausted_ = count == 0;
    }
  }

  std::unique_ptr<Source> source_;
  std::unique_ptr<Codec> codec_;
  std::string_view kind_;
  std::vector<char> block_ = std::vector<char>(std::size_t{1} << 16U);
  std::string_view unread_;
  std::uint64_t consumed_ = 0;
  std::uint64_t produced_ = 0;
  bool exhausted_ = false;
  bool finished_ = false;
};

struct Encoding {
  std::string_view mark;
  const char* name;
};

Encoding encoding_of(std::string_view head) {
  static constexpr std::array<Encoding, 5> marked{{{"\xEF\xBB\xBF"sv, nullptr},
                                                   {"\xFF\xFE\0\0"sv, "UTF-32LE"},
                                                   {"\0\0\xFE\xFF"sv, "UTF-32BE"},
                                                   {"\xFF\xFE"sv, "UTF-16LE"},
                                                   {"\xFE\xFF"sv, "UTF-16BE"}}};
  for (const Encoding& encoding : marked) {
    if (head.starts_with(encoding.mark)) {
      return encoding;
    }
  }
  // Without a mark, UTF-16 shows by the zero half of each Latin character.
  const auto is_latin = [&](std::size_t letter, std::size_t zero) {
    return head.size() >= 4 && head[letter] != 0 && head[zero] == 0 && head[letter + 2] != 0 && head[zero + 2] == 0;
  };
  return {{}, is_latin(0, 1) ? "UTF-16LE" : is_latin(1, 0) ? "UTF-16BE" : nullptr};
}

}  // namespace

PeekedSource::PeekedSource(std::unique_ptr<Source> source) : source_(std::move(source)) {
  std::array<char, 64> block{};
  for (std::size_t count = 1; count > 0 && head_.size() < 8;) {
    count = source_->read(block);
    head_.append(block.data(), count);
  }
}

std::size_t PeekedSource::read(std::span<char> buffer) {
  if (head_.empty()) {
    return source_->read(buffer);
  }
  const std::size_t count = head_.copy(buffer.data(), buffer.size());
  skip(count);
  return count;
}

std::unique_ptr<Source> file_source(const std::string& path) { return std::make_unique<FileSource>(path); }

std::unique_ptr<Source> memory_source(std::string_view data) { return std::make_unique<MemorySource>(data); }

std::unique_ptr<PeekedSource> unpacked(std::unique_ptr<Source> raw) {
  auto source = std::make_unique<PeekedSource>(std::move(raw));
  const std::string_view head = source->head();
  if (const bool gzip = head.starts_with("\x1F\x8B"); gzip || head.starts_with("\3757zXZ")) {
    // Unpacking takes as long as parsing. A pipe has no size, and a thread that waits on one could delay an error.
    const bool is_large = source->size_hint() > std::size_t{1} << 16U;
    auto plain = std::make_unique<ConvertedSource>(std::move(source), (gzip ? gzip_codec : xz_codec)(Direction::Unpack),
                                                   gzip ? "gzip" : "xz");
    return std::make_unique<PeekedSource>(is_large ? read_ahead(std::move(plain)) : std::move(plain));
  }
  if (head.starts_with("PK\3\4") || head.starts_with("\xD0\xCF\x11\xE0")) {
    throw InputError("this is a workbook or a zip archive; save the sheet as CSV, or unpack the archive");
  }
  return source;
}

std::unique_ptr<Source> as_text(std::unique_ptr<PeekedSource> text) {
  if (stored::is_recognised(text->head())) {
    throw InputError("this is a .podium file, where a text file is expected");
  }
  const Encoding encoding = encoding_of(text->head());
  text->skip(encoding.mark.size());
  if (encoding.name == nullptr) {
    return text;
  }
  return std::make_unique<ConvertedSource>(std::move(text), text_decoder(encoding.name), encoding.name);
}

}  // namespace podium::detail
