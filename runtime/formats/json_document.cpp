#include "formats/json_document.hpp"

#include <algorithm>
#include <iterator>
#include <nlohmann/json.hpp>
#include <unordered_map>
#include <utility>

#include "formats/text.hpp"

namespace tka::formats {
namespace {

/// Reads through a shared pointer, because the parser's events carry no position.
struct WatchedIterator {
  using iterator_category = std::input_iterator_tag;
  using value_type = char;
  using difference_type = std::ptrdiff_t;
  using pointer = const char*;
  using reference = const char&;

  const char** position;

  reference operator*() const { return **position; }
  WatchedIterator& operator++() {
    ++*position;
    return *this;
  }
  bool operator==(const WatchedIterator& other) const { return *position == *other.position; }
};

/// Python writes NaN and Infinity, which JSON lacks. They become null and strings.
std::string without_python_words(std::string_view text) {
  std::string json;
  bool in_string = false;
  while (!text.empty()) {
    std::size_t length = in_string && text[0] == '\\' ? 2 : 1;
    if (!in_string && text.starts_with("NaN")) {
      length = 3;
      json += "null";
    } else if (!in_string && (text.starts_with("Infinity") || text.starts_with("-Infinity"))) {
      length = text.find('y') + 1;
      json.append("\"").append(text.substr(0, length)).append("\"");
    } else {
      in_string = in_string != (text[0] == '"');
      json += text.substr(0, length);
    }
    text.remove_prefix(std::min(length, text.size()));
  }
  return json;
}

/// Receives the parser's events.
class DocumentBuilder {
 public:
  using Kind = JsonDocument::Kind;

  DocumentBuilder(std::string_view text, JsonDocument& document)
      : document_(document),
        text_(text),
        position_(text.data()),
        lines_(text),
        object_text_(document.sheet.store("{...}")),
        array_text_(document.sheet.store("[...]")) {}

  void build() {
    const char* end = text_.data() + text_.size();
    start_array(0);
    do {
      nlohmann::json::sax_parse(WatchedIterator{&position_}, WatchedIterator{&end}, this,
                                nlohmann::json::input_format_t::json, false);
      while (position_ != end && is_space(*position_)) ++position_;
    } while (position_ != end);
    end_array();
  }

  bool null() { return scalar(""); }
  bool boolean(bool yes) { return scalar(yes ? "true" : "false", CellKind::flag); }
  bool number_integer(std::int64_t number) { return scalar(std::to_string(number)); }
  bool number_unsigned(std::uint64_t number) { return scalar(std::to_string(number)); }
  bool number_float(double /*rounded*/, const std::string& digits) { return scalar(digits); }
  bool string(std::string_view text) { return scalar(text, CellKind::text); }
  bool binary(const nlohmann::json::binary_t& /*bytes*/) { fail("binary data is not JSON text"); }
  bool start_object(std::size_t /*size*/) { return add(Kind::object, object_text_); }
  bool start_array(std::size_t /*size*/) { return add(Kind::array, array_text_); }
  bool end_object() { return end_array(); }

  bool end_array() {
    document_.values[open_.back()].end = size();
    open_.pop_back();
    return true;
  }

  bool key(const std::string& name) {
    const auto [entry, is_new] = key_indices_.try_emplace(name, document_.keys.size());
    if (is_new) document_.keys.push_back(name);
    key_ = entry->second;
    return true;
  }

  bool parse_error(std::size_t /*offset*/, const std::string& /*token*/,
                   const std::exception& error) {
    std::string_view cause = error.what();
    const std::size_t dash = cause.find(" - ");
    cause.remove_prefix(dash != std::string_view::npos ? dash + 3 : cause.find(' ') + 1);
    fail("this is not valid JSON: " + printable(cause, 160));
  }

 private:
  JsonDocument::Index size() const {
    return static_cast<JsonDocument::Index>(document_.values.size());
  }

  std::uint32_t line() {
    const auto offset = static_cast<std::size_t>(position_ - text_.data());
    return lines_.line_at(offset == 0 ? 0 : offset - 1);
  }

  [[noreturn]] void fail(const std::string& cause) {
    fail_at(document_.sheet.file(), line(), cause);
  }

  bool scalar(std::string_view text, CellKind cell_kind = CellKind::unstated) {
    return add(Kind::scalar, document_.sheet.store(text), cell_kind);
  }

  bool add(Kind kind, Sheet::Slice text, CellKind cell_kind = CellKind::unstated) {
    if (kind != Kind::scalar) open_.push_back(size());
    document_.values.push_back({kind, cell_kind, std::exchange(key_, 0), line(), size() + 1, text});
    return true;
  }

  JsonDocument& document_;
  std::string_view text_;
  const char* position_;
  LineCounter lines_;
  Sheet::Slice object_text_;
  Sheet::Slice array_text_;
  std::vector<JsonDocument::Index> open_;
  std::unordered_map<std::string, std::uint32_t> key_indices_;
  std::uint32_t key_ = 0;
};

}  // namespace

JsonDocument::JsonDocument(std::string_view text, const std::string& file) : sheet(file) {
  std::string repaired;
  if (text.find("NaN") != std::string_view::npos || text.find("Infinity") != std::string_view::npos)
    text = repaired = without_python_words(text);
  DocumentBuilder(text, *this).build();
}

std::vector<JsonDocument::Index> JsonDocument::inside(Index value) const {
  std::vector<Index> found;
  for (Index at = value + 1; at < values[value].end; at = values[at].end) found.push_back(at);
  return found;
}

std::optional<JsonDocument::Index> JsonDocument::member(Index object, std::string_view path) const {
  if (!is_object(object)) return {};
  for (Index at = object + 1; at < values[object].end; at = values[at].end) {
    const std::string& name = key(at);
    if (!same_word(name, path.substr(0, name.size()))) continue;
    if (name.size() == path.size()) return at;
    if (path[name.size()] != '.') continue;
    if (const auto inner = member(at, path.substr(name.size() + 1))) return inner;
  }
  return {};
}

}  // namespace tka::formats
