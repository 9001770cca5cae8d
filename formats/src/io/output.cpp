#include <fcntl.h>
#include <fmt/format.h>
#include <sys/stat.h>
#include <unistd.h>

#include <csignal>
#include <filesystem>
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

  void write(std::string_view bytes) override { stream_.write(bytes); }

  void commit() override {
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

/// Devices and pipes are written in place: they cannot be replaced, and must not be.
bool is_stream(const std::string& path) {
  std::error_code ignored;
  return fs::is_other(path, ignored);
}

bool is_standard_output(const std::string& path) { return path == "-" || path == "/dev/stdout"; }

/// The file that `path` leads to through any links, whether or not it exists.
fs::path resolved(const std::string& path) {
  std::error_code error;
  fs::path target = fs::absolute(path, error);
  for (int links = 0; links < 40 && fs::is_symlink(target, error); ++links) {
    target = target.parent_path() / fs::read_symlink(target, error);
  }
  return target;
}

std::unique_ptr<Sink> open_plain(const std::string& path) {
  if (is_standard_output(path)) {
    return std::make_unique<StreamSink>(::dup(STDOUT_FILENO), "<stdout>");
  }
  if (is_stream(path)) {
    return std::make_unique<StreamSink>(::open(path.c_str(), O_WRONLY | O_CLOEXEC), path);
  }
  check_output_path(path);
  return std::make_unique<DraftSink>(resolved(path), path);
}

}  // namespace

void check_output_path(const std::string& path) {
  if (is_standard_output(path) || is_stream(path)) {
    return;
  }
  const fs::path target = resolved(path);
  if (std::error_code ignored; fs::is_directory(target, ignored)) {
    fail_to_write(path, EISDIR);
  }
  if (::access(target.parent_path().c_str(), W_OK) != 0 || (::access(target.c_str(), W_OK) != 0 && errno != ENOENT)) {
    fail_to_write(path);
  }
}

std::unique_ptr<Sink> open_output(const std::string& path) {
  if (path.ends_with(".gz")) {
    return std::make_unique<PackingSink>(open_plain(path), gzip_codec(Direction::Pack));
  }
  if (path.ends_with(".xz")) {
    return std::make_unique<PackingSink>(open_plain(path), xz_codec(Direction::Pack));
  }
  return open_plain(path);
}

void write_file(const std::string& path, std::string_view bytes) {
  const auto sink = open_output(path);
  sink->write(bytes);
  sink->commit();
}

}  // namespace podium::detail
