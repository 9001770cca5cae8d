// The options and their help. This is the only file that sees CLI11, which is slow to compile.

#include "command_line.hpp"

#include <fmt/format.h>

#include <CLI/CLI.hpp>
#include <charconv>
#include <podium/core/detail/support/messages.hpp>
#include <podium/core/detail/support/text.hpp>

#include "choices.hpp"
#include "console.hpp"

namespace podium::cli {
namespace {

using detail::quote;

constexpr std::string_view general_examples =
    "  podium topk shop.cnf -w prices.csv -k 10 --minimize\n"
    "  podium compile shop.cnf -o shop.nnf\n"
    "  podium count shop.nnf --names shop.cnf --assume card\n"
    "  podium topk --help\n\n"
    "Exit status: 0 done, 1 bad input or a violated check, 2 bad usage, 3 a limit was reached.";

class OptionDeclarer {
 public:
  OptionDeclarer(CLI::App& app, Arguments& arguments) : app_(app), arguments_(arguments) {}

  void declare(Takes group) {
    switch (group) {
      case Takes::Input:
        return declare_input();
      case Takes::Weights:
        return declare_weights();
      case Takes::K:
        return count("-k", "K", arguments_.k, "How many of the best");
      case Takes::Assume:
        return list("--assume", "L,L,...", arguments_.assumptions,
                    "Only models with these literals, by number or name");
      case Takes::Json:
        return flag("--json", arguments_.json, "One JSON object per line");
      case Takes::Models:
        return flag("--full", arguments_.full, "List every true variable of every model in the table");
      case Takes::Method:
        return choice("--algorithm", method_choices, arguments_.method, "lists is the paper's Algorithm 1");
      case Takes::Sampling:
        return declare_sampling();
      case Takes::Checking:
        text("--equivalent", "OTHER", arguments_.equivalent, "Compare the models with those of another file instead");
        return number("--max-conflicts", "N", arguments_.max_conflicts, "Answer 'unknown' after this much SAT effort");
      case Takes::Output:
        text("-o,--output", "OUT", arguments_.output, "The file to write, or - for standard output")->required();
        text("--to", "FORMAT", arguments_.to, "c2d, d4, blif, dot, cnf, wcnf, svg, png or pdf; else by extension");
        return;
      case Takes::Passes:
        return declare_passes();
      case Takes::Drawing:
        text("--annotate", "values|solutions", arguments_.annotate, "Show each node's top k; k is 3 unless given");
        return count("--highlight", "RANK", arguments_.highlight, "Mark the path of the model with this rank");
      case Takes::Picture:
        return declare_picture();
    }
  }

 private:
  void declare_input() {
    text("FILE", "", arguments_.file, "nnf, DIMACS, BLIF or DOT, plain, .gz or .xz; - for standard input")->required();
    text("--from", "FORMAT", arguments_.from, "c2d, d4, d4-certified, blif, dot or cnf; else by content");
    number("--vars", "N", arguments_.variables, "The number of variables, which d4 files lack");
    text("--names", "FILE", arguments_.names, "Take names from a CNF's comments or a BLIF's inputs");
    text("--root", "NET", arguments_.root, "Which output of a netlist with several");
    flag("--no-check", arguments_.no_check, "Trust that an nnf file is a d-DNNF");
    flag("-q,--quiet", arguments_.quiet, "No notes and no progress");
    number("--timeout", "SECONDS", arguments_.timeout, "Stop after this long");
    count("--max-memory", "MB", arguments_.max_memory, "Stop above this much memory");
  }

  void declare_weights() {
    text("-w,--weights", "FILE", arguments_.weights, "The values of literals, as a list or a spreadsheet's table");
    list("--column", "NAME", arguments_.columns, "The column to use; several, in order, for lex");
    choice("--decimal-mark", decimal_mark_choices, arguments_.decimal_mark, "How to read a number such as 1,234");
    choice("--semigroup", semigroup_choices, arguments_.objective.semigroup, "How values combine; sum unless given");
    choice("--other-literal", other_literal_choices, arguments_.objective.other_literal,
           "Under product, the weight of a literal whose opposite alone is listed");
    flag("--minimize", arguments_.objective.minimize, "Smallest is best");
  }

  void declare_sampling() {
    count("-n", "N", arguments_.samples, "How many models to draw; 1 unless given");
    number("--seed", "S", arguments_.seed, "The same seed gives the same models");
    add("--value", "V", "Draw among the models with this value",
        [this](const std::string& value) { arguments_.value = value; });
  }

  void declare_passes() {
    text("-p,--passes", "PASSES", arguments_.passes, "pass,pass:option=value,...; see podium passes")->required();
    text("--dump", "DIR", arguments_.dump, "Save each step as a circuit and a picture, with an index.html");
    flag("--verify-each", arguments_.verify_each, "Check what each pass claims to keep");
    flag("--time-passes", arguments_.time_passes, "Show each pass's time and sizes on standard error");
  }

  void declare_picture() {
    count("--max-nodes", "N", arguments_.max_nodes, "In a picture, draw this many nodes at most; 80 unless given");
    number("--depth", "D", arguments_.depth, "In a picture, draw gates this many levels down");
    text("--around", "NODE", arguments_.around, "In a picture, draw the neighbourhood of this node");
  }

  CLI::Option* add(const char* name, const std::string& type, const char* help,
                   const std::function<void(const std::string&)>& store) {
    return app_.add_option_function<std::string>(name, store, help)->type_name(type);
  }

  CLI::Option* text(const char* name, const char* type, std::string& target, const char* help) {
    return add(name, type, help, [&target](const std::string& value) { target = value; });
  }

  void flag(const char* name, bool& target, const char* help) { app_.add_flag(name, target, help); }

  /// CLI11 would split a value such as `[a,b]`, so each occurrence is stored as it is met.
  void list(const char* name, const char* type, std::vector<std::string>& target, const char* help) {
    add(name, type, help, [&target](const std::string& value) { target.push_back(value); })->trigger_on_parse();
  }

  template <class Target>
  void count(const char* name, const char* type, Target& target, const char* help) {
    add(name, type, help, [name, &target](const std::string& value) { target = detail::parse_count(name, value); });
  }

  template <class Number>
  void number(const char* name, const char* type, std::optional<Number>& target, const char* help) {
    add(name, type, help, [name, &target](const std::string& value) {
      const char* const end = value.data() + value.size();
      const auto parsed = std::from_chars(value.data(), end, target.emplace());
      if (parsed.ec == std::errc::result_out_of_range && value[0] != '-') {
        throw LimitError(fmt::format("{} {} is above the limit", name, quote(value)));
      }
      if (parsed.ec != std::errc() || parsed.ptr != end ||
          (value[0] != '.' && !detail::is_digits(value.substr(0, 1)))) {
        throw UsageError(fmt::format("{} is a number from 0 on, not {}", name, quote(value)));
      }
    });
  }

  template <class Choices, class Value>
  void choice(const char* name, const Choices& choices, Value& target, const char* help) {
    add(name, detail::join(names_of(choices), "|"), help,
        [name, &choices, &target](const std::string& value) { target = choose(choices, name, value); });
  }

  CLI::App& app_;
  Arguments& arguments_;
};

void reject_extras(const CLI::App& app) {
  std::vector<std::string> extras = app.remaining();
  std::erase(extras, "--");
  if (extras.empty()) {
    return;
  }
  const std::string& word = extras[0];
  std::vector<std::string> known;
  for (const CLI::Option* option : app.get_options()) {
    known.push_back(option->get_name());
  }
  throw UsageError(word.starts_with("-") && word != "-"
                       ? fmt::format("{} has no option {}{}", app.get_name(), quote(word), detail::suggest(word, known))
                       : fmt::format("unexpected {}; {} takes one file at most", quote(word), app.get_name()));
}

std::string general_help(std::span<const Command> commands) {
  std::string help =
      "podium finds the k best models of a Boolean circuit, and rewrites and draws circuits.\n\n"
      "Usage: podium COMMAND FILE [OPTIONS]\n       podium --version\n\nCommands:\n";
  for (const Command& command : commands) {
    help += fmt::format("  {:<9}{}\n", command.name, command.summary);
  }
  return fmt::format("{}\nExamples:\n{}\n", help, general_examples);
}

}  // namespace

const Command* parse_command_line(std::span<const char* const> words, std::span<const Command> commands,
                                  Arguments& arguments) {
  if (words.size() < 2) {
    throw UsageError("a command is needed\n\n" + general_help(commands));
  }
  const std::string_view first = words[1];
  const bool wants_help = first == "--help" || first == "-h" || first == "help";
  if (first == "--version" || (wants_help && words.size() == 2)) {
    print(wants_help ? general_help(commands) : "podium " PODIUM_VERSION "\n");
    return nullptr;
  }
  const Command& command = detail::find_named(commands, wants_help ? words[2] : first, "unknown command");
  CLI::App app(std::string(command.summary), fmt::format("podium {}", command.name));
  app.footer(fmt::format("Examples:\n{}", command.examples))->allow_extras()->get_formatter()->column_width(32);
  OptionDeclarer declarer(app, arguments);
  for (const Takes group : command.options) {
    declarer.declare(group);
  }
  try {
    if (wants_help) {
      throw CLI::CallForHelp();
    }
    app.parse(static_cast<int>(words.size() - 1), &words[1]);
  } catch (const CLI::CallForHelp&) {
    print(app.help());
    return nullptr;
  } catch (const CLI::ParseError& error) {
    reject_extras(app);
    throw UsageError(fmt::format("{}; see {} --help", error.what(), app.get_name()));
  }
  reject_extras(app);
  return &command;
}

}  // namespace podium::cli
