#pragma once

#include <cstddef>
#include <memory>
#include <span>
#include <string>
#include <string_view>

namespace podium::detail {

/// Bytes that stay where they are for as long as their `owner` lives.
struct SharedBytes {
  std::shared_ptr<const void> owner = {};
  std::string_view bytes = {};
};

/// Yields bytes. Its errors carry no position; the reader of lines adds that.
class Source {
 public:
  Source() = default;
  Source(const Source&) = delete;
  Source& operator=(const Source&) = delete;
  virtual ~Source() = default;

  /// Fills the start of `buffer`, which has room for a few characters at least. Returns 0 only at the end.
  [[nodiscard]] virtual std::size_t read(std::span<char> buffer) = 0;
  /// The number of bytes to expect in all, or 0 if that is not known.
  [[nodiscard]] virtual std::size_t size_hint() const { return 0; }
  /// All the bytes from the start, without a copy. They have no owner if the source is not a file that can be mapped.
  [[nodiscard]] virtual SharedBytes map() const { return {}; }
};

/// Shows the first bytes of a source without using them up, which a pipe cannot do by itself.
class PeekedSource final : public Source {
 public:
  explicit PeekedSource(std::unique_ptr<Source> source);

  /// At least 8 bytes, if the source has that many.
  [[nodiscard]] std::string_view head() const { return head_; }
  void skip(std::size_t count) { head_.erase(0, count); }

  [[nodiscard]] std::size_t read(std::span<char> buffer) override;
  [[nodiscard]] std::size_t size_hint() const override { return source_->size_hint(); }
  [[nodiscard]] SharedBytes map() const override { return source_->map(); }

 private:
  std::unique_ptr<Source> source_;
  std::string head_;
};

/// What messages call the file at `path`.
[[nodiscard]] inline std::string input_name(const std::string& path) { return path == "-" ? "<stdin>" : path; }

/// A file, or standard input for `-`.
[[nodiscard]] std::unique_ptr<Source> file_source(const std::string& path);
/// `data` must outlive the source.
[[nodiscard]] std::unique_ptr<Source> memory_source(std::string_view data);

/// The same bytes, fetched on another thread while the caller works on the earlier ones.
[[nodiscard]] std::unique_ptr<Source> read_ahead(std::unique_ptr<Source> source);

/// Unpacks gzip and xz, by content.
[[nodiscard]] std::unique_ptr<PeekedSource> unpacked(std::unique_ptr<Source> raw);
/// Turns UTF-16 and UTF-32 into UTF-8 and drops a byte-order mark, by content.
[[nodiscard]] std::unique_ptr<Source> as_text(std::unique_ptr<PeekedSource> text);

}  // namespace podium::detail
