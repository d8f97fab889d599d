#include "command/process.hpp"

#include <sys/ioctl.h>
#include <unistd.h>

#include <csignal>
#include <cstdlib>
#include <filesystem>
#include <iostream>
#include <new>
#include <string_view>
#include <utility>

#include "tka/error.hpp"

namespace tka::command {
namespace {

std::string_view environment(const char* name) {
  const char* value = std::getenv(name);
  return value != nullptr ? value : "";
}

Console::Stream standard_stream(std::ostream& text, int descriptor) {
  if (isatty(descriptor) == 0 || environment("TERM") == "dumb") return {text};
  winsize size{};
  const bool has_size = ioctl(descriptor, TIOCGWINSZ, &size) == 0 && size.ws_col > 0;
  return {text, has_size ? size.ws_col : 80U, environment("NO_COLOR").empty()};
}

}  // namespace

int run_process(std::string program, const std::function<Exit(const Console&)>& command) {
  // A closed pipe or a cap on file size then fails the write, which can be cleaned up and reported.
  std::signal(SIGPIPE, SIG_IGN);
  std::signal(SIGXFSZ, SIG_IGN);

  const Console console{std::move(program), standard_stream(std::cout, STDOUT_FILENO),
                        standard_stream(std::cerr, STDERR_FILENO)};
  const auto failure = [&](Exit status, std::string_view message) {
    console.fail(message);
    return static_cast<int>(status);
  };
  try {
    return static_cast<int>(command(console));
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
