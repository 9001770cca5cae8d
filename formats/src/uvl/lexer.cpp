#include "lexer.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <podium/core/stop.hpp>
#include <podium/core/text.hpp>

namespace podium::detail {
namespace {

constexpr std::string_view wide_blank = "\u00A0";

bool is_name_byte(char letter) {
  return (letter >= 'a' && letter <= 'z') || (letter >= 'A' && letter <= 'Z') || (letter >= '0' && letter <= '9') ||
         static_cast<unsigned char>(letter) >= 0x80 ||
         std::string_view("_#%?\\';").find(letter) != std::string_view::npos;
}

bool opens(const UvlToken& token) { return token.is("(") || token.is("[") || token.is("{"); }
bool closes(const UvlToken& token) { return token.is(")") || token.is("]") || token.is("}"); }

}  // namespace

const UvlToken& UvlTokens::take() {
  const UvlToken& token = peek();
  end_.line = token.line;
  rest_ = rest_.subspan(at_end() ? 0 : 1);
  return token;
}

bool UvlTokens::skip(std::string_view text) { return peek().is(text) && take().is(text); }

void UvlTokens::expect(std::string_view text) {
  if (!skip(text)) {
    fail_expecting(text::quote(text));
  }
}

void UvlTokens::expect_end() const {
  if (!at_end()) {
    fail(fmt::format("unexpected {}{}", text::quote(peek().text),
                     peek().is_name() || peek().is("-") ? "; put a name with blanks or signs in double quotes" : ""));
  }
}

void UvlTokens::fail_expecting(std::string_view what) const {
  fail(fmt::format("expected {}, found {}", what, at_end() ? "nothing more" : text::quote(peek().text)));
}

std::string UvlTokens::reference(std::string_view what) {
  std::string name;
  for (bool more = true; more; name += more ? "." : "") {
    if (!peek().is_name()) {
      fail_expecting(what);
    }
    const UvlToken& part = take();
    name += part.content();
    // In `price .5` the point belongs to the number.
    more = peek().text.data() == part.text.data() + part.text.size() && skip(".");
  }
  return name;
}

UvlTokens UvlTokens::item() {
  const std::span<const UvlToken> start = rest_;
  for (std::size_t depth = 0; !at_end() && (depth > 0 || !(peek().is(",") || closes(peek()))); take()) {
    depth = opens(peek()) ? depth + 1 : closes(peek()) ? depth - 1 : depth;
  }
  return {start.first(start.size() - rest_.size()), file_, end_.line};
}

std::string UvlTokens::text() const {
  std::string written;
  const char* previous_end = nullptr;
  for (const UvlToken& token : rest_) {
    written.append(previous_end == nullptr || previous_end == token.text.data() ? "" : " ").append(token.text);
    previous_end = token.text.data() + token.text.size();
  }
  return written;
}

/// Returns their width.
std::size_t UvlLexer::skip_blanks() {
  constexpr std::size_t tab_width = 8;
  std::size_t width = 0;
  while (rest_.starts_with(' ') || rest_.starts_with('\t') || rest_.starts_with(wide_blank) ||
         rest_.starts_with('\x1A')) {
    width += rest_[0] == '\t' ? tab_width - width % tab_width : 1;
    rest_.remove_prefix(rest_.starts_with(wide_blank) ? wide_blank.size() : 1);
  }
  return width;
}

bool UvlLexer::skip_comment() {
  if (rest_.starts_with("//")) {
    rest_.remove_prefix(std::min(rest_.find('\n'), rest_.size()));
    return true;
  }
  if (!rest_.starts_with("/*")) {
    return false;
  }
  const std::size_t end = rest_.find("*/", 2);
  if (end == std::string_view::npos) {
    throw InputError({file_, line_}, "the comment that starts here is never closed");
  }
  line_ += static_cast<std::uint32_t>(std::ranges::count(rest_.substr(0, end), '\n'));
  rest_.remove_prefix(end + 2);
  return true;
}

UvlToken UvlLexer::read_token() {
  static constexpr std::array<std::string_view, 6> long_signs{"<=>", "=>", "<=", ">=", "==", "!="};
  UvlToken token{UvlToken::Kind::Sign, rest_.substr(0, 1), line_};
  if (const char mark = rest_[0]; mark == '"' || mark == '\'') {
    const std::size_t end = rest_.find_first_of(std::string{mark, '\n'}, 1);
    if (end == std::string_view::npos || rest_[end] != mark) {
      throw InputError({file_, line_}, "the quote that opens here is never closed");
    }
    token = {mark == '"' ? UvlToken::Kind::QuotedName : UvlToken::Kind::String, rest_.substr(0, end + 1), line_};
  } else if (is_name_byte(mark)) {
    const std::string_view word(rest_.begin(), std::ranges::find_if_not(rest_, is_name_byte));
    token = {UvlToken::Kind::Word, word.substr(0, word.find(wide_blank)), line_};
  } else if (const auto* sign =
                 std::ranges::find_if(long_signs, [&](std::string_view text) { return rest_.starts_with(text); });
             sign != long_signs.end()) {
    token.text = rest_.substr(0, sign->size());
  }
  rest_.remove_prefix(token.text.size());
  return token;
}

bool UvlLexer::next() {
  checkpoint(line_);
  tokens_.clear();
  std::vector<std::uint32_t> open_brackets;
  for (indentation_ = skip_blanks(); !rest_.empty(); skip_blanks()) {
    if (rest_[0] == '\n') {
      if (!tokens_.empty() && open_brackets.empty()) {
        break;
      }
      rest_.remove_prefix(1);
      ++line_;
      indentation_ = tokens_.empty() ? skip_blanks() : indentation_;
    } else if (!skip_comment()) {
      if (opens(tokens_.emplace_back(read_token()))) {
        open_brackets.push_back(line_);
      } else if (closes(tokens_.back()) && !open_brackets.empty()) {
        open_brackets.pop_back();
      }
    }
  }
  if (!open_brackets.empty()) {
    throw InputError({file_, open_brackets[0]}, "the bracket that opens here is never closed");
  }
  return !tokens_.empty();
}

}  // namespace podium::detail
