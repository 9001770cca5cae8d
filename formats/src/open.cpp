#include <podium/core/detail/support/messages.hpp>
#include <podium/formats/read.hpp>

#include "readers.hpp"

namespace podium {
namespace {

using detail::LineReader;

Document read_document(LineReader reader, const ReadOptions& options) {
  Document document = detail::read_text(std::move(reader), options);
  detail::apply_variables(document, options);
  return document;
}

}  // namespace

Document read_circuit(const std::string& path, const ReadOptions& options) {
  return read_document(LineReader::of_file(path), options);
}

Document parse_circuit(std::string_view data, const std::string& name, const ReadOptions& options) {
  return read_document(LineReader::of_memory(data, name), options);
}

Circuit read_dnnf(const std::string& path, const ReadOptions& options) {
  const Document document = read_circuit(path, options);
  require_decomposable(document);
  if (document.variables_are_guessed) {
    detail::note(options.notes, {path}, "the file does not state its variables; taking the largest mentioned");
  }
  return document.circuit;
}

}  // namespace podium
