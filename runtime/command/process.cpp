#include "command/process.hpp"

#include <malloc.h>
#include <sys/ioctl.h>
#include <sys/mman.h>
#include <unistd.h>

#include <csignal>
#include <cstdlib>
#include <filesystem>
#include <iostream>
#include <memory>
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

/// Puts the first part of the heap in huge pages, and keeps what is freed there. A small solve
/// would otherwise spend more time on first touching small pages than on solving.
/// Returns a block that is to stay allocated.
void* prepare_heap() {
#if defined(__GLIBC__) && defined(MADV_HUGEPAGE)
  constexpr int first_part = 24 << 20;
  constexpr std::size_t huge_page = 2 << 20;
  mallopt(M_MMAP_THRESHOLD, first_part + 1024);
  mallopt(M_TRIM_THRESHOLD, 4 * first_part);
  void* const block = std::malloc(first_part);
  void* aligned = block;
  std::size_t size = first_part;
  if (block == nullptr || std::align(huge_page, 1, aligned, size) == nullptr) return block;
  madvise(aligned, size, MADV_HUGEPAGE);
  // Shrinking in place holds on to the small pages in front, which are then never touched.
  return std::realloc(block, first_part - size + 1);
#else
  return nullptr;
#endif
}

}  // namespace

int run_process(std::string program, const std::function<Exit(const Console&)>& command) {
  [[maybe_unused]] static void* volatile const held = prepare_heap();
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
  } catch (const std::exception& error) {
    return failure(Exit::bug, std::string("a bug in tka; please report it: ") + error.what());
  }
}

}  // namespace tka::command
