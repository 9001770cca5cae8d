#pragma once

#include <algorithm>
#include <podium/formats/read.hpp>
#include <string>
#include <vector>

#include "catch.hpp"
#include "oracle.hpp"

namespace podium::test {

/// Text in which `/` stands for a line break.
inline std::string lines(std::string text) {
  std::ranges::replace(text, '/', '\n');
  return text;
}

inline std::size_t models_of(const std::string& text, const ReadOptions& options = {}) {
  return truth_table(parse_circuit(text, "f", options).circuit).size();
}

/// The message with which reading a file called `f` fails.
template <class E = InputError>
std::string fault_in(const std::string& text, const ReadOptions& options = {}) {
  return error_of<E>([&] { return parse_circuit(text, "f", options); });
}

/// The notes that reading gives, one on each line.
inline std::string notes_on(const std::string& text) {
  std::string notes;
  static_cast<void>(parse_circuit(text, "f", {.notes = [&](const std::string& note) { notes += note + '\n'; }}));
  return notes;
}

/// Names that mean something to DOT, XML, HTML, JSON or CSV.
inline std::vector<std::string> awkward_names() {
  return {
      "say \"hi\"", R"(back\slash\N\)", "</script><script>x()", "R&D &amp; &#60;", "Größe 日本", "a|b%41, [c]", "AND",
      "-1"};
}

}  // namespace podium::test
