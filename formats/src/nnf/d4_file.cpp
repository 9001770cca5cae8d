#include "d4_file.hpp"

#include <fmt/format.h>

#include <limits>
#include <podium/core/detail/support/messages.hpp>
#include <podium/core/limits.hpp>
#include <unordered_map>

#include "../io/fields.hpp"

namespace podium::detail {
namespace {

class D4Parser {
 public:
  explicit D4Parser(LineReader& reader) : reader_(reader) {
    // Untouched memory costs nothing, whereas growing a large vector holds two copies at once.
    file_.literals.reserve(reader.size_hint() / 4);
    file_.arcs.reserve(reader.size_hint() / 24);
    file_.nodes.reserve(reader.size_hint() / 64);
  }

  D4File parse() && {
    while (reader_.next()) {
      Fields fields(reader_);
      if (const char first = fields.peek(); first >= '0' && first <= '9') {
        parse_arc(fields);
      } else if (!is_comment(fields)) {
        parse_node(fields);
      }
    }
    if (file_.nodes.empty()) {
      reader_.fail("the file is empty");
    }
    file_.root = place_of(1);
    if (!file_.nodes[file_.root].declared) {
      reader_.fail("there is no node 1, which is the root");
    }
    return std::move(file_);
  }

 private:
  [[nodiscard]] std::uint32_t line() const { return static_cast<std::uint32_t>(reader_.number()); }

  /// Ids are nearly always 1, 2, 3, ... in order of first use, and then the place is the id less one.
  std::uint32_t place_of(std::int64_t id) {
    if (id >= 1 && id <= consecutive_) {
      return static_cast<std::uint32_t>(id - 1);
    }
    if (id < 1 || id > std::numeric_limits<std::uint32_t>::max()) {
      reader_.fail(fmt::format("the node id {} is not between 1 and 2^32 - 1", id));
    }
    const auto place = static_cast<std::uint32_t>(file_.nodes.size());
    if (scattered_.empty() && id == consecutive_ + 1) {
      ++consecutive_;
    } else if (const auto [known, added] = scattered_.try_emplace(id, place); !added) {
      return known->second;
    }
    file_.nodes.push_back({static_cast<std::uint32_t>(id), line()});
    return place;
  }

  void parse_node(Fields& fields) {
    const std::string_view letter = fields.word();
    if (letter.size() != 1 || std::string_view("oatf").find(letter[0]) == std::string_view::npos) {
      reader_.fail(fmt::format("expected an arc or a node that starts with o, a, t or f, found {}", quote(letter)));
    }
    D4File::Node& node = file_.nodes[place_of(fields.integer("a node id"))];
    if (node.declared) {
      reader_.fail(fmt::format("node {} is already declared on line {}", node.id, node.line));
    }
    node.declared = true;
    node.line = line();
    const bool gate = letter[0] == 'o' || letter[0] == 'a';
    node.kind = gate ? (letter[0] == 'o' ? NodeKind::Or : NodeKind::And)
                     : (letter[0] == 't' ? NodeKind::True : NodeKind::False);

    bool has_arity = false;
    while (fields.integer("the closing 0") != 0 || !fields.at_end()) {
      has_arity = true;
    }
    std::uint32_t& first = has_arity ? file_.first_inner_arity : file_.first_without_arity;
    if (gate && first == 0 && !(has_arity && node.id == 1)) {
      first = line();
    }
  }

  void parse_arc(Fields& fields) {
    const std::uint32_t from = place_of(fields.integer("a node id"));
    const std::uint32_t to = place_of(fields.integer("the arc's target"));
    for (std::int64_t number = 0; (number = fields.integer("a literal or the closing 0")) != 0;) {
      if (std::abs(number) > limits::variables) {
        throw LimitError(reader_.position(), fmt::format("variable {} is above the limit of {} variables",
                                                         std::abs(number), limits::variables));
      }
      file_.literals.push_back(Literal::from_dimacs(static_cast<std::int32_t>(number)));
    }
    fields.expect_end("the closing 0");
    if (file_.literals.size() + file_.arcs.size() >= limits::edges) {
      throw LimitError(reader_.position(), fmt::format("the circuit is above the limit of {} edges", limits::edges));
    }
    file_.arcs.push_back({from, to, line(), static_cast<std::uint32_t>(file_.literals.size())});
    ++file_.nodes[from].arc_count;
  }

  LineReader& reader_;
  D4File file_;
  std::int64_t consecutive_ = 0;
  std::unordered_map<std::int64_t, std::uint32_t> scattered_;
};

}  // namespace

D4File parse_d4(LineReader& reader) { return D4Parser(reader).parse(); }

}  // namespace podium::detail
