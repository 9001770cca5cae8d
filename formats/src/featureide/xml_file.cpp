#include "xml_file.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <podium/core/detail/support/text.hpp>
#include <podium/core/stop.hpp>

namespace podium::detail {

XmlFile::XmlFile(const std::string& text, std::string name) : name_(std::move(name)) {
  for (std::size_t feed = 0; (feed = text.find('\n', feed)) != std::string::npos;) {
    line_starts_.push_back(static_cast<std::ptrdiff_t>(++feed));
  }
  const unsigned options =
      pugi::parse_default | pugi::parse_doctype | pugi::parse_ws_pcdata_single | pugi::parse_fragment;
  const pugi::xml_parse_result result = document_.load_buffer(text.data(), text.size(), options, pugi::encoding_utf8);
  if (result.status == pugi::status_out_of_memory) {
    throw std::bad_alloc();
  }
  if (!result || !root()) {
    throw InputError(
        {name_, line_at(std::min(result.offset, std::ssize(text) - 1))},
        fmt::format("the XML is malformed or cut short: {}", result ? "no element" : fold_case(result.description())));
  }
  for (const pugi::xml_node node : document_.children()) {
    if (node.type() == pugi::node_doctype &&
        std::string_view(node.value()).find("<!ENTITY") != std::string_view::npos) {
      fail(node, "the file declares XML entities, which podium does not expand");
    }
    if (node.type() != pugi::node_doctype && node != root()) {
      fail(node, "there is more than the one root element");
    }
  }
}

std::uint32_t XmlFile::line_at(std::ptrdiff_t offset) const {
  return static_cast<std::uint32_t>(std::ranges::upper_bound(line_starts_, offset) - line_starts_.begin());
}

std::vector<pugi::xml_node> XmlFile::content(pugi::xml_node node) const {
  static constexpr std::array<std::string_view, 9> decorations{"description", "graphics",     "property",
                                                               "tags",        "properties",   "calculations",
                                                               "comments",    "colorSchemes", "featureOrder"};
  checkpoint();
  std::vector<pugi::xml_node> children;
  for (const pugi::xml_node child : node.children()) {
    const std::string_view words = child.value();
    if (const std::size_t start = words.find_first_not_of(" \t\n"); start != std::string_view::npos) {
      fail(child, fmt::format("unexpected text {} in <{}>", text::quote(words.substr(start)), node.name()));
    }
    if (child.type() == pugi::node_element && std::ranges::find(decorations, child.name()) == decorations.end()) {
      children.push_back(child);
    }
  }
  return children;
}

}  // namespace podium::detail
