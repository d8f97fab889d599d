#include "command/console.hpp"

#include <fmt/format.h>

#include <cerrno>
#include <ostream>
#include <system_error>

#include "tka/error.hpp"

namespace tka::command {
namespace {

void tell(const Console& console, std::string_view kind, int colour, std::string_view message) {
  std::string text = terminal_safe(message, "\n\t");
  // The compiler's diagnostics come with their place and their kind already.
  const std::string tag = fmt::format(": {}: ", kind);
  if (text.find(tag) >= text.find('\n')) {
    text = terminal_safe(console.program) + tag + text;
  }
  if (console.messages.colour) {
    const std::string coloured = fmt::format(": \x1b[1;{}m{}:\x1b[0m ", colour, kind);
    for (auto at = text.find(tag); at != std::string::npos; at = text.find(tag, at + 1)) {
      text.replace(at, tag.size(), coloured);
    }
  }
  console.messages.text << text + '\n' << std::flush;
}

}  // namespace

void Console::print(std::string_view text) const {
  errno = 0;
  results.text.clear();
  if (results.text << text << std::flush) return;
  throw Error("cannot write to standard output: " +
              std::generic_category().message(errno != 0 ? errno : EIO));
}

void Console::note(std::string_view message) const { tell(*this, "note", 36, message); }
void Console::warn(std::string_view message) const { tell(*this, "warning", 35, message); }
void Console::fail(std::string_view message) const { tell(*this, "error", 31, message); }

std::string terminal_safe(std::string_view text, std::string_view keep) {
  const auto byte = [&](std::size_t at) -> unsigned {
    return at < text.size() ? static_cast<unsigned char>(text[at]) : 0;
  };
  std::string result;
  for (std::size_t at = 0; at < text.size(); ++at) {
    if (byte(at) == 0xC2 && byte(at + 1) >= 0x80 && byte(at + 1) < 0xA0) {  // U+0080 to U+009F
      result += fmt::format("\\u{:04x}", byte(++at));
    } else if ((byte(at) < 0x20 || byte(at) == 0x7F) && keep.find(text[at]) == keep.npos) {
      result += fmt::format("\\x{:02x}", byte(at));
    } else {
      result += text[at];
    }
  }
  return result;
}

}  // namespace tka::command
