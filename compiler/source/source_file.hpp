#pragma once

#include <cstddef>
#include <filesystem>
#include <string>
#include <string_view>

namespace tkac {

struct SourceFile {
  std::string name;  ///< as messages show it
  std::string text;
};

/// A range of bytes in a file, which must outlive it.
struct Span {
  const SourceFile* file = nullptr;
  std::size_t begin = 0;
  std::size_t end = 0;

  std::string_view text() const { return std::string_view(file->text).substr(begin, end - begin); }
};

/// From the start of `first` to the end of `last`.
inline Span join(Span first, Span last) { return {first.file, first.begin, last.end}; }

/// Throws tka::InputError if the file cannot be read, and tka::LimitError if it is vast.
std::string read_source_text(const std::filesystem::path& path);

/// `file:line:column`, where a column is a character, not a byte.
std::string place(Span span);

/// The span's first line with its number, and under it a line that marks the span.
std::string excerpt(Span span);

/// The span's text with each run of white space as one space, and cut short if it is long.
std::string one_line(Span span);

}  // namespace tkac
