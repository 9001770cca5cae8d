#include <podium/core/detail/support/messages.hpp>
#include <podium/core/errors.hpp>
#include <utility>

namespace podium {

Error::Error(Position position, std::string cause)
    : std::runtime_error(detail::locate(position, cause)), position_(std::move(position)), cause_(std::move(cause)) {}

}  // namespace podium
