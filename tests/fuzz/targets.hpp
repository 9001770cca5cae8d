#pragma once

#include <string>
#include <string_view>

namespace podium::test {

/// Gives `data` to the parser called `target`, and holds what it accepts to some invariants. Bad input is
/// fine; a crash, a sanitizer's report or an exception that is not podium's own is a finding.
///
/// The targets are `c2d`, `d4`, `cnf`, `wcnf`, `blif`, `dot`, `uvl`, `featureide`, `podium`, `any` (recognition,
/// packing and encodings), `weights`, `pipeline` and `request`.
void fuzz(std::string_view target, std::string_view data);

/// `data` with the size and the checksum of a `.podium` file put right, so that a change gets past them.
[[nodiscard]] std::string with_mended_frame(std::string_view data);

}  // namespace podium::test
