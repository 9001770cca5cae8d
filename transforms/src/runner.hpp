#pragma once

#include <podium/transforms/pass.hpp>

namespace podium::detail {

/// Whether the lists on a pass's input can be made anew for its output.
[[nodiscard]] bool carries_lists(const PassContract& contract, const PassContext& context);

/// Throws an `InputError` if `after` breaks what the pass promises for `before`. Notes what stays undecided.
void verify_contract(const std::string& pass, const PassContract& contract, const Circuit& before, const Circuit& after,
                     const NoteHandler& notes);

}  // namespace podium::detail
