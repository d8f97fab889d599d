#include "formats/xml.hpp"

#include <expat.h>
#include <fmt/format.h>

#include <new>
#include <utility>

#include "formats/text.hpp"
#include "tka/error.hpp"

namespace tka::formats {
namespace {

constexpr std::size_t xml_block = std::size_t{1} << 20;
/// Expat scans an unfinished tag again with each block.
constexpr std::size_t longest_tag = 16 * xml_block;

std::string_view without_prefix(std::string_view name) { return name.substr(name.find(':') + 1); }

}  // namespace

std::string_view XmlAttributes::operator[](std::string_view name) const {
  for (const char** pair = pairs_; *pair != nullptr; pair += 2) {
    if (without_prefix(pair[0]) == name) return pair[1];
  }
  return {};
}

struct XmlReader::Parser {
  std::unique_ptr<XML_ParserStruct, decltype(&XML_ParserFree)> expat;

  template <class Event>
  static void pass_on(void* data, Event event) {
    XmlReader& reader = *static_cast<XmlReader*>(data);
    if (reader.failure_) return;
    reader.bytes_since_event_ = 0;
    try {
      event(reader);
    } catch (...) {
      reader.failure_ = std::current_exception();
      XML_StopParser(reader.parser_->expat.get(), XML_FALSE);
    }
  }

  static void open(void* data, const char* name, const char** pairs) {
    pass_on(data,
            [&](XmlReader& reader) { reader.open(without_prefix(name), XmlAttributes(pairs)); });
  }
  static void close(void* data, const char* name) {
    pass_on(data, [&](XmlReader& reader) { reader.close(without_prefix(name)); });
  }
  static void text(void* data, const char* part, int size) {
    pass_on(data, [&](XmlReader& reader) { reader.text({part, static_cast<std::size_t>(size)}); });
  }
  static void doctype(void* data, const char* /*name*/, const char* /*system_id*/,
                      const char* /*public_id*/, int has_declarations) {
    pass_on(data, [&](XmlReader& reader) {
      if (has_declarations != 0)
        reader.fail("declarations inside a DOCTYPE are not read; remove them");
    });
  }
  static void unknown_entity(void* data, const char* name, int /*is_parameter*/) {
    pass_on(data, [&](XmlReader& reader) {
      reader.fail(fmt::format("the entity {} is unknown; write its character", in_quotes(name)));
    });
  }
};

XmlReader::XmlReader(std::string file, const char* encoding)
    : file_(std::move(file)), parser_(new Parser{{XML_ParserCreate(encoding), XML_ParserFree}}) {
  XML_Parser expat = parser_->expat.get();
  if (expat == nullptr) throw std::bad_alloc();
  XML_SetUserData(expat, this);
  XML_SetElementHandler(expat, Parser::open, Parser::close);
  XML_SetCharacterDataHandler(expat, Parser::text);
  XML_SetStartDoctypeDeclHandler(expat, Parser::doctype);
  XML_SetSkippedEntityHandler(expat, Parser::unknown_entity);
}

XmlReader::~XmlReader() = default;

void XmlReader::feed(std::string_view bytes) {
  // Blank lines before the declaration are against the standard, but common.
  if (!std::exchange(has_started_, true)) {
    const std::size_t blanks = std::min(bytes.find_first_not_of(" \t\r\n"), bytes.size());
    blank_lines_ = LineCounter(bytes).line_at(blanks) - 1;
    bytes.remove_prefix(blanks);
  }
  for (std::size_t at = 0; at < bytes.size(); at += xml_block)
    parse(bytes.substr(at, xml_block), false);
}

void XmlReader::finish() { parse({}, true); }

void XmlReader::parse(std::string_view bytes, bool is_last) {
  bytes_since_event_ += bytes.size();
  XML_Parser expat = parser_->expat.get();
  const auto status =
      XML_Parse(expat, bytes.data(), static_cast<int>(bytes.size()), is_last ? 1 : 0);
  if (failure_) std::rethrow_exception(failure_);
  if (status != XML_STATUS_OK) {
    if (XML_GetErrorCode(expat) == XML_ERROR_NO_MEMORY) throw std::bad_alloc();
    fail(fmt::format("this is not valid XML: {}",
                     is_last ? "it is cut short" : XML_ErrorString(XML_GetErrorCode(expat))));
  }
  if (bytes_since_event_ > longest_tag) {
    throw LimitError(fmt::format("{}:{}: a tag or comment is longer than {} MiB; remove it", file_,
                                 line(), longest_tag >> 20));
  }
}

std::uint32_t XmlReader::line() const {
  return static_cast<std::uint32_t>(XML_GetCurrentLineNumber(parser_->expat.get())) + blank_lines_;
}

void XmlReader::fail(const std::string& cause) const { fail_at(file_, line(), cause); }

std::string xml_characters(std::string_view text) {
  std::string result;
  for (const char c : text) {
    const bool is_control = static_cast<unsigned char>(c) < 0x20 || c == 0x7F;
    result += is_control && c != '\n' ? ' ' : c;
    if (result.ends_with("\xEF\xBF\xBE") || result.ends_with("\xEF\xBF\xBF"))
      result.back() = '\xBD';
  }
  return result;
}

std::string xml_text(std::string_view text) {
  std::string result;
  for (const char c : xml_characters(text)) {
    switch (c) {
      case '&':
        result += "&amp;";
        break;
      case '<':
        result += "&lt;";
        break;
      case '>':
        result += "&gt;";
        break;
      case '"':
        result += "&quot;";
        break;
      case '\'':
        result += "&#39;";
        break;
      default:
        result += c;
    }
  }
  return result;
}

}  // namespace tka::formats
