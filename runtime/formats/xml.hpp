#pragma once

#include <cstddef>
#include <cstdint>
#include <exception>
#include <memory>
#include <string>
#include <string_view>

namespace tka::formats {

/// The attributes of a start tag. Names match without their prefix.
class XmlAttributes {
 public:
  explicit XmlAttributes(const char** pairs) : pairs_(pairs) {}
  /// Empty if there is none.
  std::string_view operator[](std::string_view name) const;

 private:
  const char** pairs_;
};

/// Streams a document through Expat, to a subclass. Elements come without their prefix, and may
/// nest to any depth. A document may declare no entities, so it cannot grow or reach other files.
class XmlReader {
 public:
  /// `encoding`, if given, overrides the document's declaration.
  explicit XmlReader(std::string file, const char* encoding = nullptr);
  XmlReader(const XmlReader&) = delete;
  XmlReader& operator=(const XmlReader&) = delete;
  virtual ~XmlReader();

  /// Takes the next bytes. These throw InputError, LimitError or what a subclass does.
  void feed(std::string_view bytes);
  void finish();

 protected:
  virtual void open(std::string_view element, const XmlAttributes& attributes) = 0;
  virtual void close(std::string_view /*element*/) {}
  /// One run of text may come in several parts.
  virtual void text(std::string_view /*part*/) {}

  const std::string& file() const { return file_; }
  std::uint32_t line() const;
  [[noreturn]] void fail(const std::string& cause) const;

 private:
  struct Parser;
  void parse(std::string_view bytes, bool is_last);

  std::string file_;
  std::unique_ptr<Parser> parser_;
  std::exception_ptr failure_;  // which cannot pass through Expat's frames
  std::size_t bytes_since_event_ = 0;
  std::uint32_t blank_lines_ = 0;
  bool has_started_ = false;
};

/// Valid UTF-8 as the content or a quoted attribute of XML and HTML. What XML forbids is replaced.
std::string xml_text(std::string_view text);
/// With a space for each control character but the line end, and U+FFFD for U+FFFE and U+FFFF.
std::string xml_characters(std::string_view text);

}  // namespace tka::formats
