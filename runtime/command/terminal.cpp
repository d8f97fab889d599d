#include "command/terminal.hpp"

#ifdef _WIN32
#include <fcntl.h>
#include <io.h>
#include <windows.h>
#else
#include <sys/ioctl.h>
#include <unistd.h>
#endif

#include <csignal>
#include <cstdlib>
#include <filesystem>

namespace tka::command {

#ifdef _WIN32

StandardStreams::StandardStreams() : previous_code_page_(GetConsoleOutputCP()) {
  SetConsoleOutputCP(CP_UTF8);
  for (const int descriptor : {0, 1, 2}) _setmode(descriptor, _O_BINARY);
}

StandardStreams::~StandardStreams() { SetConsoleOutputCP(previous_code_page_); }

std::optional<unsigned> terminal_width(int descriptor) {
  const auto handle = reinterpret_cast<HANDLE>(_get_osfhandle(descriptor));
  DWORD mode = 0;
  CONSOLE_SCREEN_BUFFER_INFO screen{};
  if (GetConsoleMode(handle, &mode) == 0 || GetConsoleScreenBufferInfo(handle, &screen) == 0 ||
      SetConsoleMode(handle, mode | ENABLE_VIRTUAL_TERMINAL_PROCESSING) == 0)
    return {};
  return screen.srWindow.Right - screen.srWindow.Left + 1;
}

std::vector<std::string> utf8_arguments(int argc, const char* const* argv) {
  int count = 0;
  wchar_t** const wide = CommandLineToArgvW(GetCommandLineW(), &count);
  // A program may pass on other arguments than it was given.
  std::vector<std::string> arguments(argv, argv + argc);
  for (int i = 0; count == argc && __argc == argc && i < count; ++i) {
    if (arguments[i] == __argv[i]) arguments[i] = std::filesystem::path(wide[i]).string();
  }
  LocalFree(wide);
  return arguments;
}

#else

// A closed pipe or a cap on file size then fails the write, which can be cleaned up and reported.
StandardStreams::StandardStreams() {
  std::signal(SIGPIPE, SIG_IGN);
  std::signal(SIGXFSZ, SIG_IGN);
}

StandardStreams::~StandardStreams() = default;

std::optional<unsigned> terminal_width(int descriptor) {
  if (isatty(descriptor) == 0) return {};
  winsize size{};
  return ioctl(descriptor, TIOCGWINSZ, &size) == 0 && size.ws_col > 0 ? size.ws_col : 80U;
}

std::vector<std::string> utf8_arguments(int argc, const char* const* argv) {
  return {argv, argv + argc};
}

#endif

}  // namespace tka::command
