#include "certificate_text.hpp"

#include <algorithm>
#include <charconv>
#include <podium/core/detail/support/messages.hpp>

namespace podium::detail {

std::vector<std::string> certificate_words(const Certificate& certificate) {
  std::vector<std::string> words{certificate.is_product ? "product" : "sum",
                                 std::to_string(certificate.weights.size())};
  for (const std::uint64_t weight : certificate.weights) {
    words.push_back(std::to_string(weight));
  }
  return words;
}

std::optional<Certificate> parse_certificate(std::span<const std::string> words, Variable variables,
                                             const Position& position, const NoteHandler& notes) {
  if (words.empty()) {
    return std::nullopt;
  }
  Certificate certificate{words[0] == "product"};
  const auto add_weight = [&](const std::string& word) {
    std::uint64_t& weight = certificate.weights.emplace_back();
    const auto [end, error] = std::from_chars(word.data(), word.data() + word.size(), weight);
    return error == std::errc() && end == word.data() + word.size() && weight < Certificate::modulus;
  };
  if (words.size() >= 2 && (certificate.is_product || words[0] == "sum") &&
      words[1] == std::to_string(words.size() - 2) && words.size() - 2 <= literal_count(variables) &&
      std::ranges::all_of(words.subspan(2), add_weight)) {
    return certificate;
  }
  note(notes, position, "skipping the certificate, which is malformed; it only saves time");
  return std::nullopt;
}

}  // namespace podium::detail
