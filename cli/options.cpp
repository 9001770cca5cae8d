// The only file that sees CLI11, which is slow to compile.
#include "options.hpp"

#include <fmt/format.h>

#include <CLI/CLI.hpp>

namespace podium::cli {

Options::Options(const std::string& command, const std::string& summary)
    : app_(std::make_unique<CLI::App>(summary, "podium " + command)) {
  app_->allow_extras()->get_formatter()->column_width(32);
}

Options::~Options() = default;

void Options::once(const char* name, const std::string& type, const char* help, const Store& store) {
  app_->add_option_function<std::string>(name, store, help)->type_name(type);
}

// CLI11 would split a value such as `[a,b]` that it gathers into a list, so each occurrence is stored as it is met.
void Options::repeated(const char* name, const char* type, const char* help, const Store& store) {
  app_->add_option_function<std::string>(name, store, help)->type_name(type)->trigger_on_parse();
}

void Options::flag(const char* name, const char* help, const std::function<void()>& store) {
  app_->add_flag_callback(name, store, help);
}

void Options::required(const char* name, const char* type, std::string& target, const char* help) {
  app_->add_option_function<std::string>(
          name, [&target](const std::string& value) { target = value; }, help)
      ->type_name(type)
      ->required();
}

std::string Options::help() const { return app_->help(); }

bool Options::parse(std::span<const char* const> words) {
  try {
    app_->parse(static_cast<int>(words.size()), words.data());
  } catch (const CLI::CallForHelp&) {
    return false;
  } catch (const CLI::ParseError& error) {
    reject_extras();
    throw UsageError(fmt::format("{}; see {} --help", error.what(), app_->get_name()));
  }
  reject_extras();
  return true;
}

void Options::reject_extras() const {
  std::vector<std::string> extras = app_->remaining();
  std::erase(extras, "--");
  if (extras.empty()) {
    return;
  }
  const std::string& word = extras[0];
  const std::string& command = app_->get_name();
  if (!word.starts_with("-") || word == "-") {
    throw UsageError(fmt::format("unexpected {}; {} takes one file at most", text::quote(word), command));
  }
  std::vector<std::string> known;
  for (const CLI::Option* option : std::as_const(*app_).get_options()) {
    if (option->nonpositional()) {
      known.push_back(option->get_name());
    }
  }
  const std::string nearest = text::suggest(word.substr(0, word.find('=')), known);
  throw UsageError(fmt::format("{} has no option {}{}", command, text::quote(word),
                               nearest.empty() ? "; see " + command + " --help" : nearest));
}

}  // namespace podium::cli
