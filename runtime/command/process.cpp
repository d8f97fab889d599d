#include "command/process.hpp"

#include <algorithm>
#include <cstdlib>
#include <filesystem>
#include <iostream>
#include <new>
#include <string_view>
#include <utility>
#include <vector>

#include "command/terminal.hpp"
#include "tka/error.hpp"

namespace tka::command {
namespace {

std::string_view environment(const char* name) {
  const char* value = std::getenv(name);
  return value != nullptr ? value : "";
}

Console::Stream standard_stream(std::ostream& text, int descriptor) {
  const std::optional<unsigned> width = terminal_width(descriptor);
  if (!width || environment("TERM") == "dumb") return {text};
  return {text, *width, environment("NO_COLOR").empty()};
}

}  // namespace

int run_process(std::string program, int argc, const char* const* argv,
                const std::function<Exit(Arguments, const Console&)>& command) {
  const StandardStreams streams;
  const std::vector<std::string> words = utf8_arguments(argc, argv);
  std::vector<const char*> arguments(words.size());
  std::ranges::transform(words, arguments.begin(),
                         [](const std::string& word) { return word.c_str(); });
  if (program.empty())
    program = words.empty() ? "solver" : std::filesystem::path(words[0]).filename().string();
  const Console console{std::move(program), standard_stream(std::cout, 1),
                        standard_stream(std::cerr, 2)};
  const auto failure = [&](Exit status, std::string_view message) {
    console.fail(message);
    return static_cast<int>(status);
  };
  try {
    return static_cast<int>(command(arguments, console));
  } catch (const LimitError& error) {
    return failure(Exit::limit, error.what());
  } catch (const Error& error) {
    return failure(Exit::bad_input, error.what());
  } catch (const std::bad_alloc&) {
    return failure(Exit::limit,
                   "out of memory; allow the process more, or give it a smaller input");
  } catch (const std::filesystem::filesystem_error& error) {
    return failure(Exit::bad_input, error.path1().string() + ": " + error.code().message());
  } catch (const std::system_error& error) {
    return failure(Exit::limit, std::string("the system refused a resource: ") + error.what());
  } catch (const InternalError& error) {
    return failure(Exit::bug, error.what());
  } catch (const std::exception& error) {
    return failure(Exit::bug, InternalError(error.what()).what());
  }
}

}  // namespace tka::command
