#pragma once

#include <string>
#include <string_view>

namespace podium {

/// Writes to a file or, for `-`, to standard output. A name that ends in `.gz` or `.xz` is packed.
///
/// A file appears whole or not at all. Devices, pipes and open descriptors such as `/dev/fd/3` are written in place.
void write_file(const std::string& path, std::string_view bytes);

/// Throws the `OutputError` that writing to `path` would, so that a long computation need not come first.
void check_output_path(const std::string& path);

}  // namespace podium
