// METIS is written for programs that it has to itself. This makes it behave inside a library.
//
// When an allocation fails, it prints a message and raises SIGABRT. Some of its functions catch that and return an
// error, but the one for separators does not. So the memory is tried beforehand, and in case another thread takes it
// in between, the signal is caught too.

#include "separator.hpp"

#include <array>
#include <csetjmp>
#include <csignal>
#include <cstdlib>
#include <mutex>
#include <new>

namespace podium::detail {
namespace {

/// METIS seeds and draws from the C library's generator. This keeps other compilations from interleaving their
/// draws, and gives the program its own sequence back afterwards.
class BorrowedGenerator {
 public:
  BorrowedGenerator() : lock_(mutex()), previous_(::initstate(1, state_.data(), state_.size())) {}
  BorrowedGenerator(const BorrowedGenerator&) = delete;
  BorrowedGenerator& operator=(const BorrowedGenerator&) = delete;
  ~BorrowedGenerator() { ::setstate(previous_); }

 private:
  static std::mutex& mutex() {
    static std::mutex shared;
    return shared;
  }

  std::scoped_lock<std::mutex> lock_;
  alignas(std::int32_t) std::array<char, 128> state_{};
  char* previous_;
};

/// Throws unless there is room for the graph at every level of coarsening, and for the work space.
void try_memory(std::size_t vertices, std::size_t edges) {
  const std::size_t bytes = (std::size_t{1} << 20U) + sizeof(idx_t) * (64 * vertices + 16 * edges);
  // The volatile pointer keeps the compiler from dropping the pair of calls.
  void* volatile block = ::operator new(bytes);
  ::operator delete(block);
}

/// While it lives, an abort in this thread jumps to `landing`. One in another thread goes where it went before.
/// There is only one at a time, under the generator's lock.
class AbortTrap {
 public:
  explicit AbortTrap(sigjmp_buf& landing) {
    struct sigaction action {};
    action.sa_handler = &handle;
    landing_of_thread() = &landing;
    ::sigaction(SIGABRT, &action, &previous());
  }
  AbortTrap(const AbortTrap&) = delete;
  AbortTrap& operator=(const AbortTrap&) = delete;
  ~AbortTrap() {
    ::sigaction(SIGABRT, &previous(), nullptr);
    landing_of_thread() = nullptr;
  }

 private:
  static sigjmp_buf*& landing_of_thread() {
    thread_local sigjmp_buf* landing = nullptr;
    return landing;
  }

  static struct sigaction& previous() {
    static struct sigaction action;
    return action;
  }

  static void handle(int signal) {
    if (landing_of_thread() != nullptr) {
      siglongjmp(*landing_of_thread(), 1);
    }
    ::sigaction(signal, &previous(), nullptr);
    static_cast<void>(std::raise(signal));
  }
};

/// Only frames of C lie between the jump and its landing. What METIS had allocated by then is lost.
bool separate(idx_t count, idx_t* starts, idx_t* targets, idx_t* settings, idx_t* sides) {
  sigjmp_buf landing;
  const AbortTrap trap(landing);
  if (sigsetjmp(landing, 1) != 0) {
    return false;
  }
  idx_t separator_size = 0;
  return METIS_ComputeVertexSeparator(&count, starts, targets, nullptr, settings, &separator_size, sides) == METIS_OK;
}

}  // namespace

std::vector<idx_t> find_separator(std::vector<idx_t> starts, std::vector<idx_t> targets,
                                  const DissectionOptions& options) {
  std::vector<idx_t> sides(starts.size() - 1);
  std::array<idx_t, METIS_NOPTIONS> settings{};
  METIS_SetDefaultOptions(settings.data());
  settings[METIS_OPTION_SEED] = options.seed;
  settings[METIS_OPTION_UFACTOR] = options.imbalance;
  const BorrowedGenerator generator;
  try_memory(sides.size(), targets.size());
  if (!separate(static_cast<idx_t>(sides.size()), starts.data(), targets.data(), settings.data(), sides.data())) {
    throw std::bad_alloc();
  }
  return sides;
}

}  // namespace podium::detail
