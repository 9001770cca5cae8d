#pragma once

#include <cstddef>
#include <memory>
#include <span>
#include <string>
#include <string_view>

namespace podium::detail {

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
};

/// A file, or standard input for `-`.
[[nodiscard]] std::unique_ptr<Source> file_source(const std::string& path);
/// `data` must outlive the source.
[[nodiscard]] std::unique_ptr<Source> memory_source(std::string_view data);

/// The same bytes, fetched on another thread while the caller works on the earlier ones.
[[nodiscard]] std::unique_ptr<Source> read_ahead(std::unique_ptr<Source> source);

/// Unpacks gzip and xz, turns UTF-16 and UTF-32 into UTF-8 and drops a byte-order mark, all by content.
[[nodiscard]] std::unique_ptr<Source> as_text(std::unique_ptr<Source> source);

}  // namespace podium::detail
