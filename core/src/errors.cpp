#include <fmt/core.h>

#include <podium/core/errors.hpp>
#include <utility>

namespace podium {

std::string locate(const Position& position, std::string_view text) {
  if (position.file.empty()) {
    return std::string(text);
  }
  return position.line == 0 ? fmt::format("{}: {}", position.file, text)
                            : fmt::format("{}:{}: {}", position.file, position.line, text);
}

Error::Error(Position position, std::string cause)
    : std::runtime_error(locate(position, cause)), position_(std::move(position)), cause_(std::move(cause)) {}

}  // namespace podium
