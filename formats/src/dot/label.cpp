// Two labels that look the same in the picture must be the same variable, so they are read as Graphviz draws them.

#include "label.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <cstdint>
#include <optional>
#include <podium/core/detail/support/text.hpp>
#include <podium/core/errors.hpp>

namespace podium::detail {
namespace {

/// The names of consecutive characters, with `-` for one that has none.
struct EntityRun {
  std::uint32_t first;
  std::string_view names;
};

constexpr auto entity_runs = std::to_array<EntityRun>({
    {0x22, "quot - - - amp apos"},
    {0x3C, "lt - gt"},
    {0xA0,
     "nbsp iexcl cent pound curren yen brvbar sect uml copy ordf laquo not shy reg macr deg plusmn sup2 sup3 acute "
     "micro para middot cedil sup1 ordm raquo frac14 frac12 frac34 iquest Agrave Aacute Acirc Atilde Auml Aring AElig "
     "Ccedil Egrave Eacute Ecirc Euml Igrave Iacute Icirc Iuml ETH Ntilde Ograve Oacute Ocirc Otilde Ouml times "
     "Oslash Ugrave Uacute Ucirc Uuml Yacute THORN szlig agrave aacute acirc atilde auml aring aelig ccedil egrave "
     "eacute ecirc euml igrave iacute icirc iuml eth ntilde ograve oacute ocirc otilde ouml divide oslash ugrave "
     "uacute ucirc uuml yacute thorn yuml"},
    {0x152, "OElig oelig"},
    {0x160, "Scaron scaron"},
    {0x391,
     "Alpha Beta Gamma Delta Epsilon Zeta Eta Theta Iota Kappa Lambda Mu Nu Xi Omicron Pi Rho - Sigma Tau Upsilon Phi "
     "Chi Psi Omega"},
    {0x3B1,
     "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi omicron pi rho sigmaf sigma tau "
     "upsilon phi chi psi omega"},
    {0x2013, "ndash mdash - - - lsquo rsquo sbquo - ldquo rdquo bdquo - dagger Dagger bull - - - hellip"},
    {0x2030, "permil - prime Prime"},
    {0x20AC, "euro"},
    {0x2122, "trade"},
    {0x2190, "larr uarr rarr darr harr"},
    {0x21D0, "lArr uArr rArr dArr hArr"},
    {0x2200, "forall - part exist - empty - nabla isin notin"},
    {0x2211, "sum minus"},
    {0x221E, "infin"},
    {0x2227, "and or cap cup"},
    {0x2260, "ne equiv - - le ge"},
    {0x2295, "oplus - otimes"},
    {0x22A5, "perp"},
});

/// The character for what stands between `&` and `;`.
std::optional<std::uint32_t> referenced_character(std::string_view name) {
  if (name.starts_with('#')) {
    const bool hexadecimal = name.starts_with("#x") || name.starts_with("#X");
    name.remove_prefix(hexadecimal ? 2 : 1);
    std::uint32_t code = 0;
    const bool whole = std::from_chars(name.begin(), name.end(), code, hexadecimal ? 16 : 10).ptr == name.end();
    const bool exists = code > 0 && code <= 0x10FFFF && (code < 0xD800 || code > 0xDFFF);
    return whole && exists ? std::optional(code) : std::nullopt;
  }
  for (const EntityRun& run : entity_runs) {
    if (name != "-" && run.names.find(name) != std::string_view::npos) {
      const auto names = split(run.names, ' ');
      if (const auto found = std::ranges::find(names, name); found != names.end()) {
        return run.first + static_cast<std::uint32_t>(found - names.begin());
      }
    }
  }
  return std::nullopt;
}

std::string character_in_utf8(std::uint32_t code) {
  const std::uint32_t trailing = code < 0x80 ? 0 : code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
  const std::uint32_t marker = trailing == 0 ? 0 : 0xFF80U >> trailing;
  std::string bytes(1, static_cast<char>((marker | code >> 6 * trailing) & 0xFFU));
  for (std::uint32_t left = trailing; left-- > 0;) {
    bytes += static_cast<char>(0x80U | (code >> 6 * left & 0x3FU));
  }
  return bytes;
}

/// An unknown reference shows as it is written.
std::string with_characters(std::string_view text) {
  constexpr std::size_t longest_reference = 16;
  std::string result;
  while (!text.empty()) {
    const std::size_t end = text[0] == '&' ? text.substr(0, longest_reference).find(';') : std::string_view::npos;
    const auto code = end == std::string_view::npos ? std::nullopt : referenced_character(text.substr(1, end - 1));
    result += code ? character_in_utf8(*code) : std::string(1, text[0]);
    text.remove_prefix(code ? end + 1 : 1);
  }
  return result;
}

/// Replaces each backslash and the letter after it by `replacement(letter)`.
template <class Replacement>
std::string replace_escapes(std::string_view text, Replacement replacement) {
  std::string result;
  for (std::size_t place = 0; place < text.size(); ++place) {
    if (text[place] == '\\' && place + 1 < text.size()) {
      result += replacement(text[++place]);
    } else {
      result += text[place];
    }
  }
  return result;
}

/// Lines and cells end in a line break.
std::string without_tags(std::string_view html) {
  std::string text;
  for (std::size_t open = 0; (open = html.find('<')) != std::string_view::npos;) {
    text += html.substr(0, open);
    html.remove_prefix(open + 1);
    const std::string tag = fold_case(html.substr(0, html.find_first_of(" \t\n/>", 1)));
    if (tag == "o") {
      throw InputError("an overline in a label may or may not be a negation; write ¬ or ! for one");
    }
    text += tag == "br" || tag == "/td" ? "\n" : "";
    const std::string_view closing = html.starts_with("!--") ? "-->" : ">";
    const std::size_t close = html.find(closing);
    html.remove_prefix(close == std::string_view::npos ? html.size() : close + closing.size());
  }
  return text.append(html);
}

}  // namespace

std::string shown_text(const DotLabel& label) {
  std::string text = replace_escapes(label.is_html ? without_tags(label.text) : label.text, [&](char letter) {
    return letter == 'N' || letter == 'G' ? std::string(letter == 'N' ? label.node : label.graph)
                                          : std::string{'\\', letter};
  });
  text = with_characters(text);
  if (!label.is_html) {
    text = replace_escapes(text,
                           [](char letter) { return letter == 'n' || letter == 'l' || letter == 'r' ? '\n' : letter; });
  }
  std::string shown;
  for (const std::string_view line : split(text, '\n')) {
    shown.append(shown.empty() || trim(line).empty() ? "" : " ").append(trim(line));
  }
  return shown;
}

}  // namespace podium::detail
