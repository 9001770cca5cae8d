#include <array>
#include <exception>
#include <new>

#include "command_line.hpp"
#include "console.hpp"
#include "guards.hpp"

namespace podium::cli {
namespace {

ExitStatus fail(const Error& error, ExitStatus status) {
  report((error.position().file.empty() ? "podium: " : "") + std::string(error.what()));
  return status;
}

ExitStatus run_program(std::span<const char* const> words) {
  Arguments arguments;
  try {
    const std::array commands{topk_command(),    values_command(), sample_command(), count_command(),
                              check_command(),   stats_command(),  run_command(),    convert_command(),
                              compile_command(), draw_command(),   stream_command(), passes_command()};
    const Command* const command = parse_command_line(words, commands, arguments);
    install_guards(arguments);
    return command == nullptr ? Done : command->run(arguments);
  } catch (const UsageError& error) {
    return fail(error, BadUsage);
  } catch (const LimitError& error) {
    return fail(error, LimitReached);
  } catch (const Error& error) {
    return fail(error, BadInput);
  } catch (const std::bad_alloc&) {
    report("podium: out of memory");
    return LimitReached;
  } catch (const std::exception& error) {
    report(std::string("podium: internal error: ") + error.what());
    return BadInput;
  }
}

}  // namespace
}  // namespace podium::cli

int main(int argc, char** argv) { return podium::cli::run_program({argv, static_cast<std::size_t>(argc)}); }
