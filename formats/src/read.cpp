#include <fmt/format.h>

#include <podium/core/detail/support/messages.hpp>
#include <podium/core/detail/support/text.hpp>
#include <podium/formats/read.hpp>
#include <utility>

#include "readers.hpp"
#include "stored/body.hpp"
#include "stored/frame.hpp"

namespace podium {
namespace {

using detail::LineReader;

std::optional<Format> format_starting_with(std::string_view word) {
  if (word == "nnf" || word == "L" || word == "A" || word == "O") {
    return Format::C2d;
  }
  if (word == "o" || word == "a" || word == "t" || word == "f") {
    return Format::D4;
  }
  if (word == "p" || word == "w") {
    return Format::Cnf;
  }
  if (word.starts_with('.')) {
    return Format::Blif;
  }
  if (word.starts_with('<')) {
    return Format::FeatureIde;
  }
  if (const std::string_view bare = word.substr(0, word.find('/'));
      bare == "features" || bare == "namespace" || bare == "imports" || bare == "include") {
    return Format::Uvl;
  }
  const std::string keyword = detail::fold_case(word);
  const bool dot = keyword.starts_with("digraph") || keyword.starts_with("graph") || keyword == "strict";
  return dot ? std::optional(Format::Dot) : std::nullopt;
}

/// WCNF has a header of its own or, since 2022, none: then it starts with a hard or a soft clause.
bool starts_wcnf(const LineReader& reader) {
  detail::Fields fields(reader);
  const std::string_view first = fields.word();
  if (first == "p" || first == "h") {
    return first == "h" || fields.word() == "wcnf";
  }
  const std::string_view rest = fields.rest();
  return first.find_first_not_of("0123456789./") == std::string_view::npos && first.find_first_of("./") != 0 &&
         rest.find_first_not_of("-0123456789 \t") == std::string_view::npos &&
         (rest == "0" || rest.ends_with(" 0") || rest.ends_with("\t0"));
}

/// The first word of a line past the comments that DOT and UVL share, of which one may still be `open` from an earlier
/// line.
std::string_view first_word(std::string_view line, bool& open) {
  while (true) {
    const std::size_t end = open ? line.find("*/") : line.find_first_not_of(" \t\f\x1A");
    if (end == std::string_view::npos) {
      return {};
    }
    line.remove_prefix(std::exchange(open, false) ? end + 2 : end);
    open = line.starts_with("/*");
    line.remove_prefix(open ? 2 : 0);
    if (!open && line.find_first_of(" \t") != 0) {
      return line.starts_with("//") ? "" : line.substr(0, line.find_first_of(" \t"));
    }
  }
}

/// Looks at the first line that is not a comment, then rewinds. Nothing if there is no such line.
std::optional<Format> recognise(LineReader& reader) {
  reader.hold();
  std::optional<Format> format;
  for (bool in_comment = false; !format && reader.next();) {
    if (const std::string_view word = first_word(reader.line(), in_comment);
        !word.empty() && word[0] != '#' && word[0] != 'c') {
      format = starts_wcnf(reader) ? Format::Wcnf : format_starting_with(word);
      if (!format) {
        reader.fail(
            fmt::format("cannot tell the format from {}: expected nnf (c2d or d4), DIMACS with its "
                        "'p cnf' header, WCNF, UVL, FeatureIDE XML, BLIF or DOT; --from names the format",
                        detail::quote(reader.line())));
      }
    }
  }
  reader.rewind();
  return format;
}

Document read_as(std::optional<Format> format, LineReader& reader, const ReadOptions& options) {
  if (!format) {
    throw InputError({reader.file(), 1}, "the file is empty, or holds only comments");
  }
  if (!options.root.empty() && format != Format::Blif && format != Format::Dot) {
    throw UsageError({reader.file()}, "--root picks a net of a BLIF file or a node of a DOT file, and this is neither");
  }
  if (!options.model.empty() && format != Format::Blif) {
    throw UsageError({reader.file()}, "--model picks a model of a BLIF file, and this is none");
  }
  switch (*format) {
    case Format::C2d:
      return detail::read_c2d(reader);
    case Format::D4:
    case Format::D4Certified:
      return detail::read_d4(reader, options);
    case Format::Cnf:
      return detail::read_cnf(reader, options);
    case Format::Blif:
      return detail::read_blif(reader, options);
    case Format::Dot:
      return detail::read_dot(reader, options);
    case Format::Uvl:
      return detail::read_uvl(reader, options);
    case Format::FeatureIde:
      return detail::read_featureide(reader);
    case Format::Wcnf:
      return detail::read_wcnf(reader, options);
    case Format::Podium:
      break;
  }
  throw InputError({reader.file()}, "this is text, not a .podium file");
}

Variables visible_names(const Document& document) {
  const Variables& variables = document.circuit.variables();
  std::vector<std::string> names;
  for (Variable variable = 1; variables.has_names() && variable <= variables.visible_count(); ++variable) {
    names.emplace_back(variables.name(variable));
  }
  return Variables(variables.visible_count(), std::move(names));
}

}  // namespace

Document detail::read_text(LineReader reader, const ReadOptions& options) {
  return detail::at_position(
      {reader.file()}, [&] { return read_as(options.format ? options.format : recognise(reader), reader, options); });
}

detail::NameSource detail::read_names(const std::string& path) {
  const std::string name = input_name(path);
  auto source = unpacked(file_source(path));
  if (stored::is_recognised(source->head())) {
    return {visible_names(stored::read_document(*source, name, false))};
  }
  LineReader reader = LineReader::of_unpacked(std::move(source), name);
  const Format format = recognise(reader).value_or(Format::Cnf);
  if (format == Format::C2d || format == Format::D4) {
    throw InputError({reader.file()}, "an nnf file has no names; they come from a CNF's comments, for example");
  }
  if (format == Format::Cnf) {
    return read_cnf_names(reader);
  }
  if (format == Format::Blif) {
    return {read_blif_names(reader)};
  }
  return {visible_names(read_text(std::move(reader), {.format = format}))};
}

}  // namespace podium
