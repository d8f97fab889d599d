#include "source/source_file.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdio>
#include <system_error>

#include "base/files.hpp"
#include "tka/error.hpp"

namespace tkac {
namespace {

constexpr std::size_t max_source_bytes = std::size_t{2} << 20;
constexpr std::size_t shown_bytes = 100;

bool continues_character(char byte) { return (static_cast<unsigned char>(byte) & 0xC0U) == 0x80U; }
bool is_control(char byte) { return static_cast<unsigned char>(byte) < ' ' || byte == '\x7f'; }

std::size_t characters(std::string_view text) {
  return text.size() - static_cast<std::size_t>(std::ranges::count_if(text, continues_character));
}

std::size_t character_start(std::string_view text, std::size_t at) {
  while (at > 0 && at < text.size() && continues_character(text[at])) --at;
  return at;
}

std::string_view text_before(Span span) { return Span{span.file, 0, span.begin}.text(); }
std::size_t line_start(Span span) { return text_before(span).rfind('\n') + 1; }

}  // namespace

std::vector<std::size_t> line_starts_of(std::string_view text) {
  std::vector<std::size_t> starts{0};
  while (const std::size_t next = text.find('\n', starts.back()) + 1) starts.push_back(next);
  return starts;
}

int line_of(Span span) {
  const std::vector<std::size_t>& starts = span.file->line_starts;
  return static_cast<int>(std::ranges::upper_bound(starts, span.begin) - starts.begin());
}

std::string read_source_text(const std::filesystem::path& path) {
  const auto failure = [&] {
    const std::string cause = std::generic_category().message(errno);
    return tka::InputError(fmt::format("{}: error: cannot read it: {}", path.string(), cause));
  };
  const tka::detail::OpenFile file = tka::detail::open_to_read(path);
  if (!file) throw failure();
  std::string text;
  std::array<char, 4096> block{};
  while (const std::size_t size = std::fread(block.data(), 1, block.size(), file.get())) {
    text.append(block.data(), size);
    if (text.size() > max_source_bytes) {
      throw tka::LimitError(fmt::format("{}: error: a constraint file may have at most {} MiB",
                                        path.string(), max_source_bytes >> 20));
    }
  }
  if (std::ferror(file.get()) != 0) throw failure();
  if (text.starts_with("\xEF\xBB\xBF")) text.erase(0, 3);
  return text;
}

std::string place(Span span) {
  const std::size_t column = characters(text_before(span).substr(line_start(span))) + 1;
  return fmt::format("{}:{}:{}", span.file->name, line_of(span), column);
}

std::string excerpt(Span span) {
  std::string_view line = std::string_view(span.file->text).substr(line_start(span));
  std::size_t at = span.begin - line_start(span);
  line = line.substr(0, line.find_first_of("\r\n", at));

  const std::size_t from = at > shown_bytes ? character_start(line, at - shown_bytes / 2) : 0;
  const std::size_t to = std::max(at, character_start(line, at + shown_bytes));
  std::string shown = from > 0 ? "..." : "";
  const std::size_t marked_from = shown.size() + at - from;
  shown += line.substr(from, to - from);
  std::ranges::replace_if(shown, is_control, ' ');
  const std::size_t indent = characters(std::string_view(shown).substr(0, marked_from));
  const std::size_t width = characters(shown.substr(marked_from, span.end - span.begin));
  if (to < line.size()) shown += "...";
  return fmt::format("{:5} | {}\n      | {}^{}", line_of(span), shown, std::string(indent, ' '),
                     std::string(std::max<std::size_t>(width, 1) - 1, '~'));
}

std::string one_line(Span span) {
  std::string line;
  for (const char byte : span.text()) {
    if (line.size() >= 2 * shown_bytes && !continues_character(byte)) return line + "...";
    if (byte != ' ' && !is_control(byte)) {
      line += byte;
    } else if (!line.ends_with(' ')) {
      line += ' ';
    }
  }
  return line;
}

}  // namespace tkac
