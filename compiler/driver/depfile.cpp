#include "driver/depfile.hpp"

#include "tka/error.hpp"

namespace tkac {
namespace {

std::string escaped_for_make(const std::filesystem::path& path) {
  std::string text;
  std::size_t backslashes = 0;  // those just before; they are doubled in front of an escape
  for (const char c : path.generic_string()) {
    if (c == '\n' || c == '\r') {
      throw tka::InputError("--depfile cannot name a path with a line end: " + path.string());
    }
    const bool is_drive = path.has_root_name() && text.size() == 1;
    if (c == ' ' || c == '\t' || c == '#' || (c == ':' && !is_drive))
      text.append(backslashes + 1, '\\');
    if (c == '$') text += '$';
    text += c;
    backslashes = c == '\\' ? backslashes + 1 : 0;
  }
  return text;
}

}  // namespace

std::string depfile_text(const std::filesystem::path& target,
                         std::span<const std::filesystem::path> sources) {
  std::string text = escaped_for_make(target) + ':';
  for (const auto& source : sources) text += " \\\n  " + escaped_for_make(source);
  text += '\n';
  for (const auto& source : sources.subspan(1)) text += escaped_for_make(source) + ":\n";
  return text;
}

}  // namespace tkac
