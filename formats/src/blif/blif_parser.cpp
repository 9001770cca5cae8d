// The lines of a BLIF file, sorted into models.

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <podium/core/detail/support/messages.hpp>
#include <podium/core/detail/support/text.hpp>
#include <podium/formats/detail/unicode.hpp>
#include <set>

#include "../io/fields.hpp"
#include "netlist.hpp"

namespace podium::detail {
namespace {

constexpr std::array<std::string_view, 17> timing_directives{".area",
                                                             ".delay",
                                                             ".wire_load_slope",
                                                             ".wire",
                                                             ".input_arrival",
                                                             ".default_input_arrival",
                                                             ".output_required",
                                                             ".default_output_required",
                                                             ".input_drive",
                                                             ".default_input_drive",
                                                             ".max_input_load",
                                                             ".default_max_input_load",
                                                             ".output_load",
                                                             ".default_output_load",
                                                             ".clock",
                                                             ".cycle",
                                                             ".clock_event"};

class BlifParser {
 public:
  BlifParser(LineReader& reader, const NoteHandler& notes) : reader_(reader), notes_(notes) {}

  std::deque<BlifModel> parse() && {
    while (next_statement()) {
      const std::string& keyword = words_[0];
      if (keyword == ".model") {
        start_model(words_.size() > 1 ? words_[1] : "");
      } else if (keyword == ".end") {
        place_ = Place::AfterEnd;
      } else if (place_ == Place::AfterEnd) {
        fail(fmt::format("{} comes after .end; start another model with .model", quote(keyword)));
      } else if (place_ != Place::InDontCares) {
        keyword.starts_with('.') ? parse_directive(keyword) : parse_row();
      }
    }
    if (models_.empty()) {
      reader_.fail("the file is empty");
    }
    return std::move(models_);
  }

 private:
  enum class Place : std::uint8_t { InModel, InCover, InDontCares, AfterEnd };

  [[noreturn]] void fail(const std::string& cause) const { throw InputError({reader_.file(), line_}, cause); }

  void note_once(std::string_view text) {
    if (noted_.insert(text).second) {
      note(notes_, {reader_.file(), line_}, text);
    }
  }

  /// Reads the words of the next statement, across continuations and without comments.
  bool next_statement() {
    words_.clear();
    for (bool continued = false; (continued || words_.empty()) && reader_.next();) {
      line_ = words_.empty() ? reader_.number() : line_;
      const std::size_t before = words_.size();
      bool comment = false;
      for (Fields fields(reader_); !comment && !fields.at_end();) {
        const std::string_view word = fields.word();
        comment = word.find('#') != std::string_view::npos;
        if (word[0] != '#') {
          words_.push_back(to_utf8(word.substr(0, word.find('#'))));
        }
      }
      continued = words_.size() > before && words_.back().ends_with('\\');
      if (continued) {
        words_.back().pop_back();
        words_.resize(words_.size() - (words_.back().empty() ? 1 : 0));
      }
    }
    return !words_.empty();
  }

  void start_model(const std::string& name) {
    models_.emplace_back().name = name;
    models_.back().line = line_;
    place_ = Place::InModel;
  }

  BlifModel& model() {
    if (models_.empty()) {
      start_model("");
    }
    return models_.back();
  }

  Net net(const std::string& name) {
    const auto [place, added] = model().nets.try_emplace(name, static_cast<Net>(model().net_names.size()));
    if (added) {
      model().net_names.push_back(name);
    }
    return place->second;
  }

  void require_arguments(std::size_t count, std::string_view usage) const {
    if (words_.size() <= count) {
      fail(fmt::format("expected '{} {}'", words_[0], usage));
    }
  }

  void parse_directive(const std::string& keyword) {
    if (keyword == ".cname" || keyword == ".attr" || keyword == ".param") {
      return;
    }
    place_ = Place::InModel;
    const auto arguments = std::span(words_).subspan(1);
    if (keyword == ".inputs" || keyword == ".outputs") {
      for (const std::string& name : arguments) {
        (keyword == ".inputs" ? model().inputs : model().outputs).push_back({net(name), line_});
      }
    } else if (keyword == ".names") {
      parse_names(arguments);
    } else if (keyword == ".conn" || keyword == ".barbuf") {
      require_arguments(2, "FROM TO");
      model().covers.push_back({{net(arguments[0])}, net(arguments[1]), line_, "1", 1});
    } else if (keyword == ".latch") {
      require_arguments(2, "INPUT OUTPUT");
      model().latch_inputs.push_back({net(arguments[0]), line_});
      model().latch_outputs.push_back({net(arguments[1]), line_});
      note_once("latches are cut: each one's output becomes a variable, and its input an output");
    } else if (keyword == ".subckt") {
      parse_instance(arguments);
    } else {
      parse_rare_directive(keyword);
    }
  }

  void parse_rare_directive(const std::string& keyword) {
    if (keyword == ".blackbox") {
      model().is_blackbox = true;
    } else if (keyword == ".exdc") {
      place_ = Place::InDontCares;
      note_once("skipping the external don't-cares of .exdc");
    } else if (std::ranges::find(timing_directives, keyword) != timing_directives.end()) {
      note_once("skipping delay and clock directives");
    } else if (keyword == ".gate" || keyword == ".mlatch") {
      fail(
          fmt::format("{} needs a cell library; write plain .names instead, with 'unmap' in ABC or with "
                      "'write_blif' without -gates in Yosys",
                      keyword));
    } else {
      fail(fmt::format("unknown directive {}", quote(keyword)));
    }
  }

  void parse_names(std::span<const std::string> arguments) {
    require_arguments(1, "INPUTS... OUTPUT");
    Cover cover;
    for (const std::string& name : arguments.first(arguments.size() - 1)) {
      cover.inputs.push_back(net(name));
    }
    cover.output = net(arguments.back());
    cover.line = line_;
    model().covers.push_back(std::move(cover));
    place_ = Place::InCover;
  }

  void parse_instance(std::span<const std::string> arguments) {
    require_arguments(1, "MODEL FORMAL=ACTUAL...");
    Instance instance{arguments[0], {}, line_};
    for (const std::string& pair : arguments.subspan(1)) {
      const std::size_t equals = pair.find('=');
      if (equals == std::string::npos || equals == 0 || equals + 1 == pair.size()) {
        fail(fmt::format("expected FORMAL=ACTUAL, found {}", quote(pair)));
      }
      instance.connections.emplace_back(pair.substr(0, equals), net(pair.substr(equals + 1)));
    }
    model().instances.push_back(std::move(instance));
  }

  void parse_row() {
    if (place_ != Place::InCover) {
      fail(fmt::format("{} is neither a directive nor a row of a .names", quote(words_[0])));
    }
    Cover& cover = model().covers.back();
    // A continuation may break a long row anywhere.
    const std::string cells = join(std::span(words_).first(words_.size() - 1), "");
    const std::string& result = words_.back();
    if (cells.size() != cover.inputs.size() || cells.find_first_not_of("01-") != std::string::npos ||
        (result != "0" && result != "1")) {
      fail(fmt::format("expected a row with one of 0, 1 and - for each of the {} inputs, then a space and 0 or 1",
                       cover.inputs.size()));
    }
    if (cover.rows > 0 && cover.on_set != (result == "1")) {
      fail("this cover has rows for both 0 and 1; it must list only one of the two");
    }
    cover.on_set = result == "1";
    cover.cells += cells;
    ++cover.rows;
  }

  LineReader& reader_;
  const NoteHandler& notes_;
  std::deque<BlifModel> models_;
  std::vector<std::string> words_;
  std::uint64_t line_ = 0;
  Place place_ = Place::InModel;
  std::set<std::string_view> noted_;
};

}  // namespace

std::deque<BlifModel> parse_blif(LineReader& reader, const NoteHandler& notes) {
  return BlifParser(reader, notes).parse();
}

}  // namespace podium::detail
