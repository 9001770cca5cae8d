#include <fcntl.h>
#include <fmt/format.h>
#include <sys/stat.h>
#include <unistd.h>

#include <charconv>
#include <csignal>
#include <filesystem>
#include <optional>
#include <podium/core/detail/support/text.hpp>
#include <podium/core/errors.hpp>
#include <podium/formats/detail/output.hpp>
#include <random>
#include <system_error>
#include <utility>

#include "codec.hpp"

namespace podium::detail {
namespace {

namespace fs = std::filesystem;

[[noreturn]] void fail_to_write(const std::string& name, int error = errno) {
  throw OutputError({name}, "cannot write: " + std::generic_category().message(error));
}

/// Writes straight to an open descriptor, which it owns.
class StreamSink : public Sink {
 public:
  StreamSink(int descriptor, std::string name) : descriptor_(descriptor), name_(std::move(name)) { check(descriptor_); }
  ~StreamSink() override {
    if (descriptor_ >= 0) {
      ::close(descriptor_);
    }
  }

  void write(std::string_view bytes) final {
    while (!bytes.empty()) {
      if (const ssize_t count = ::write(descriptor_, bytes.data(), bytes.size()); count >= 0) {
        bytes.remove_prefix(static_cast<std::size_t>(count));
      } else if (errno != EINTR) {
        fail_to_write(name_);
      }
    }
  }
  void commit() override { check(::close(std::exchange(descriptor_, -1))); }

  [[nodiscard]] int descriptor() const { return descriptor_; }
  void check(int result) const {
    if (result < 0) {
      fail_to_write(name_);
    }
  }

 private:
  int descriptor_;
  std::string name_;
};

/// Keeps signals from this thread for as long as it lives.
class SignalsDeferred {
 public:
  SignalsDeferred() {
    sigset_t all;
    sigfillset(&all);
    pthread_sigmask(SIG_BLOCK, &all, &before_);
  }
  SignalsDeferred(const SignalsDeferred&) = delete;
  SignalsDeferred& operator=(const SignalsDeferred&) = delete;
  ~SignalsDeferred() { pthread_sigmask(SIG_SETMASK, &before_, nullptr); }

 private:
  sigset_t before_{};
};

/// Writes a draft beside the target and renames it on commit. Where the file system allows, the draft has no
/// name until then, so that not even a killed process leaves it behind.
class DraftSink final : public Sink {
 public:
  DraftSink(const fs::path& target, const std::string& name)
      : target_(target),
        draft_(target.parent_path() / fmt::format(".podium-{:08x}.part", std::random_device()())),
        stream_(open_draft(), name) {
    if (struct stat old{}; ::stat(target_.c_str(), &old) == 0) {
      ::fchmod(stream_.descriptor(), old.st_mode & 0777U);
    }
  }
  ~DraftSink() override {
    if (named_) {
      ::unlink(draft_.c_str());
    }
  }

  void write(std::string_view bytes) override {
    stream_.write(bytes);
    written_ += static_cast<off_t>(bytes.size());
    // The disk starts on what is there while the rest is made, which leaves `fsync` little to wait for.
    if (constexpr off_t stride = off_t{4} << 20U; written_ - submitted_ >= stride) {
      ::sync_file_range(stream_.descriptor(), submitted_, written_ - submitted_, SYNC_FILE_RANGE_WRITE);
      submitted_ = written_;
    }
  }

  void commit() override {
    // Else a crash could leave the new name with none of the bytes. Some file systems have nothing to sync.
    if (const int result = ::fsync(stream_.descriptor()); result < 0 && errno != EINVAL && errno != ENOTSUP) {
      stream_.check(result);
    }
    const SignalsDeferred deferred;
    if (!named_) {
      const std::string self = fmt::format("/proc/self/fd/{}", stream_.descriptor());
      stream_.check(::linkat(AT_FDCWD, self.c_str(), AT_FDCWD, draft_.c_str(), AT_SYMLINK_FOLLOW));
      named_ = true;
    }
    stream_.commit();
    stream_.check(::rename(draft_.c_str(), target_.c_str()));
    named_ = false;
  }

 private:
  int open_draft() {
    constexpr mode_t mode = 0666;
    if (::access("/proc/self/fd", X_OK) == 0) {
      if (const int nameless = ::open(target_.parent_path().c_str(), O_TMPFILE | O_WRONLY | O_CLOEXEC, mode);
          nameless >= 0) {
        return nameless;
      }
    }
    named_ = true;
    return ::open(draft_.c_str(), O_CREAT | O_EXCL | O_WRONLY | O_CLOEXEC, mode);
  }

  fs::path target_;
  fs::path draft_;
  bool named_ = false;
  off_t written_ = 0;
  off_t submitted_ = 0;
  StreamSink stream_;
};

class PackingSink final : public Sink {
 public:
  PackingSink(std::unique_ptr<Sink> sink, std::unique_ptr<Codec> codec)
      : sink_(std::move(sink)), codec_(std::move(codec)) {}

  void write(std::string_view bytes) override {
    while (!bytes.empty()) {
      pack(bytes, false);
    }
  }
  void commit() override {
    for (std::string_view nothing; pack(nothing, true) != Codec::Status::Finished;) {
    }
    sink_->commit();
  }

 private:
  Codec::Status pack(std::string_view& bytes, bool last) {
    std::span<char> room = block_;
    const Codec::Status status = codec_->convert(bytes, room, last);
    if (status == Codec::Status::Corrupt) {
      throw OutputError("the compressor failed");
    }
    sink_->write({block_.data(), block_.size() - room.size()});
    return status;
  }

  std::unique_ptr<Sink> sink_;
  std::unique_ptr<Codec> codec_;
  std::vector<char> block_ = std::vector<char>(std::size_t{1} << 16U);
};

/// Whether `path` lies in a process's folder of open descriptors. The links there are not names to be replaced.
bool names_descriptor(const fs::path& path) {
  std::error_code ignored;
  const fs::path folder = fs::weakly_canonical(path.parent_path(), ignored);
  return is_digits(path.filename().native()) && folder.filename() == "fd" &&
         (folder == "/dev/fd" || folder.native().starts_with("/proc/"));
}

/// The file or descriptor that `path` leads to through any links, whether or not it exists.
fs::path resolved(const std::string& path) {
  std::error_code error;
  fs::path target = fs::absolute(path, error);
  for (int links = 0; links < 40 && fs::is_symlink(target, error) && !names_descriptor(target); ++links) {
    target = target.parent_path() / fs::read_symlink(target, error);
  }
  return target;
}

/// The descriptor of this process that `path` stands for. Writing to a copy of it keeps its place in the file.
std::optional<int> own_descriptor(const std::string& path) {
  if (path == "-" || path == "/dev/stdout" || path == "/dev/stderr") {
    return path == "/dev/stderr" ? STDERR_FILENO : STDOUT_FILENO;
  }
  const fs::path target = resolved(path);
  const auto lies_in = [&](const char* folder) {
    std::error_code ignored;
    return target.parent_path() == folder || fs::equivalent(target.parent_path(), folder, ignored);
  };
  if (!names_descriptor(target) ||
      !(lies_in("/dev/fd") || lies_in("/proc/self/fd") || lies_in("/proc/thread-self/fd"))) {
    return std::nullopt;
  }
  const std::string digits = target.filename();
  int descriptor = -1;
  std::from_chars(digits.data(), digits.data() + digits.size(), descriptor);
  return descriptor;
}

/// Devices, pipes and what another process has open are written in place: they must not be replaced.
bool is_stream(const std::string& path) {
  std::error_code ignored;
  return fs::is_other(path, ignored) || names_descriptor(resolved(path));
}

std::unique_ptr<Sink> open_plain(const std::string& path) {
  if (const auto descriptor = own_descriptor(path)) {
    return std::make_unique<StreamSink>(::dup(*descriptor), descriptor == STDOUT_FILENO ? "<stdout>" : path);
  }
  if (is_stream(path)) {
    const int append = names_descriptor(resolved(path)) ? O_APPEND : 0;
    return std::make_unique<StreamSink>(::open(path.c_str(), O_WRONLY | O_CLOEXEC | append), path);
  }
  check_output_path(path);
  return std::make_unique<DraftSink>(resolved(path), path);
}

}  // namespace

std::unique_ptr<Sink> open_output(const std::string& path) {
  if (path.ends_with(".gz")) {
    return std::make_unique<PackingSink>(open_plain(path), gzip_codec(Direction::Pack));
  }
  if (path.ends_with(".xz")) {
    return std::make_unique<PackingSink>(open_plain(path), xz_codec(Direction::Pack));
  }
  return open_plain(path);
}

}  // namespace podium::detail

namespace podium {

void check_output_path(const std::string& path) {
  if (const auto descriptor = detail::own_descriptor(path)) {
    if (const int flags = ::fcntl(*descriptor, F_GETFL); flags < 0 || (flags & O_ACCMODE) == O_RDONLY) {
      detail::fail_to_write(path == "-" ? "<stdout>" : path, EBADF);
    }
    return;
  }
  if (detail::is_stream(path)) {
    return;
  }
  const std::filesystem::path target = detail::resolved(path);
  if (std::error_code ignored; std::filesystem::is_directory(target, ignored)) {
    detail::fail_to_write(path, EISDIR);
  }
  if (::access(target.parent_path().c_str(), W_OK) != 0 || (::access(target.c_str(), W_OK) != 0 && errno != ENOENT)) {
    detail::fail_to_write(path);
  }
}

void write_file(const std::string& path, std::string_view bytes) {
  const auto sink = detail::open_output(path);
  sink->write(bytes);
  sink->commit();
}

}  // namespace podium
