#pragma once

#include <optional>
#include <podium/core/certificate.hpp>
#include <podium/core/errors.hpp>
#include <span>
#include <string>
#include <vector>

namespace podium::detail {

/// A certificate as DOT and BLIF hold it: `sum` or `product`, the number of weights, and the weights.
[[nodiscard]] std::vector<std::string> certificate_words(const Certificate& certificate);

/// The inverse. Nothing for no words and, with a note, for words that are no certificate over so many variables.
[[nodiscard]] std::optional<Certificate> parse_certificate(std::span<const std::string> words, Variable variables,
                                                           const Position& position, const NoteHandler& notes);

}  // namespace podium::detail
