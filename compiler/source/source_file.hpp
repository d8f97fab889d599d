#pragma once

#include <cstddef>
#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

namespace tkac {

std::vector<std::size_t> line_starts_of(std::string_view text);

struct SourceFile {
  std::string name;  ///< as messages show it
  std::string text;
  std::vector<std::size_t> line_starts = line_starts_of(text);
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

/// From 1.
int line_of(Span span);

/// `file:line:column`, where a column is a character, not a byte.
std::string place(Span span);

/// The span's first line with its number, and under it a line that marks the span.
std::string excerpt(Span span);

/// The span's text with each run of white space as one space, and cut short if it is long.
std::string one_line(Span span);

}  // namespace tkac
