#include <fmt/format.h>

#include <podium/core/detail/support/messages.hpp>
#include <podium/core/detail/support/text.hpp>
#include <podium/formats/read.hpp>
#include <utility>

#include "readers.hpp"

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
      format = format_starting_with(word);
      if (!format) {
        reader.fail(
            fmt::format("cannot tell the format from {}: expected nnf (c2d or d4), DIMACS with its "
                        "'p cnf' header, UVL, FeatureIDE XML, BLIF or DOT; --from names the format",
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
    case Format::Podium:
      break;
  }
  throw UsageError("WCNF can be written but not read");
}

}  // namespace

Document detail::read_text(LineReader reader, const ReadOptions& options) {
  Document document = detail::at_position(
      {reader.file()}, [&] { return read_as(options.format ? options.format : recognise(reader), reader, options); });

  return document;
}

Variables detail::read_names(const std::string& path) {
  LineReader reader = LineReader::of_file(path);
  const Format format = recognise(reader).value_or(Format::Cnf);
  if (format != Format::Cnf && format != Format::Blif) {
    throw InputError({reader.file()}, "names come from a CNF's comments or a BLIF's inputs, and this file is neither");
  }
  return format == Format::Cnf ? detail::read_cnf_names(reader) : detail::read_blif_names(reader);
}

void detail::apply_variables(Document& document, const ReadOptions& options) {
  Variables variables = document.circuit.variables();
  const Variable own = variables.count();
  if (options.variables && *options.variables < own) {
    throw InputError({document.source.file()},
                     fmt::format("the file has {} variables, more than the {} of --vars", own, *options.variables));
  }
  Variable count = options.variables.value_or(own);
  if (!options.names_file.empty()) {
    variables = read_names(options.names_file);
    if (document.variables_are_guessed && !options.variables) {
      count = std::max(count, variables.count());
    }
    if (variables.count() > count) {
      throw InputError({options.names_file}, fmt::format("the names are for {} variables, but {} has {}",
                                                         variables.count(), document.source.file(), count));
    }
    if (!variables.has_names()) {
      detail::note(options.notes, {options.names_file}, "there are no names in this file");
    } else if (variables.count() < count) {
      detail::note(options.notes, {options.names_file},
                   fmt::format("the names end at variable {} of {}", variables.count(), count));
    }
  }
  document.circuit = document.circuit.with_variables(variables.resized(count));
  document.variables_are_guessed = document.variables_are_guessed && !options.variables && options.names_file.empty();
}

}  // namespace podium
