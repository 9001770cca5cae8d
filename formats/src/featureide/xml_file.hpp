#pragma once

#include <pugixml.hpp>
#include <string>
#include <vector>

#include "../features/feature_model.hpp"

namespace podium::detail {

/// A parsed XML file whose nodes know their lines. pugixml neither expands entities nor opens other files.
class XmlFile {
 public:
  XmlFile(const std::string& text, std::string name);

  [[nodiscard]] pugi::xml_node root() const { return document_.document_element(); }
  [[nodiscard]] Place place(pugi::xml_node node) const { return {0, line_at(node.offset_debug())}; }
  [[noreturn]] void fail(pugi::xml_node node, const std::string& cause) const {
    throw InputError({name_, place(node).line}, cause);
  }
  /// The children of `node`, but for the elements that only decorate a model. Stray text is an error.
  [[nodiscard]] std::vector<pugi::xml_node> content(pugi::xml_node node) const;

 private:
  [[nodiscard]] std::uint32_t line_at(std::ptrdiff_t offset) const;

  std::string name_;
  std::vector<std::ptrdiff_t> line_starts_{0};
  pugi::xml_document document_;
};

/// The constraint in a `rule` element, with a text in the notation of UVL.
[[nodiscard]] Constraint read_xml_rule(const XmlFile& file, pugi::xml_node rule, const FeatureModel& model);

}  // namespace podium::detail
