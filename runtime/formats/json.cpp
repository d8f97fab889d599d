#include "formats/json.hpp"

#include <fmt/format.h>

#include <iterator>
#include <nlohmann/json.hpp>
#include <utility>

#include "formats/id_index.hpp"
#include "formats/naming.hpp"
#include "formats/text.hpp"
#include "tka/error.hpp"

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

/// Makes a row of each object at the top or under `children`, from the events of a parser that
/// does not recurse. Any other object or array is a cell that says so.
class ObjectReader {
 public:
  ObjectReader(std::string_view text, const std::string& file)
      : draft{Sheet(file)}, text_(text), position_(text.data()), lines_(text) {
    const char* end = text.data() + text.size();
    do {
      nlohmann::json::sax_parse(WatchedIterator{&position_}, WatchedIterator{&end}, this,
                                nlohmann::json::input_format_t::json, false);
      while (position_ != end && is_space(*position_)) ++position_;
    } while (position_ != end);
  }

  Draft draft;
  bool has_children_key = false;
  std::uint32_t line_of_plain_child =
      0;  ///< the first child that is no object, as in a list of ids

  bool null() { return value(""); }
  bool boolean(bool yes) { return value(yes ? "true" : "false"); }
  bool number_integer(std::int64_t number) { return value(std::to_string(number)); }
  bool number_unsigned(std::uint64_t number) { return value(std::to_string(number)); }
  bool number_float(double /*rounded*/, const std::string& digits) { return value(digits); }
  bool string(const std::string& text) { return value(text); }
  bool binary(const nlohmann::json::binary_t& /*bytes*/) { fail("binary data is not JSON text"); }

  bool key(const std::string& name) {
    if (skipped_depth_ == 0) key_ = name;
    return true;
  }

  bool start_object(std::size_t /*size*/) {
    if (skipped_depth_ > 0 || in_object_) return skip("{...}");
    draft.parents.push_back(current_);
    current_ = static_cast<Vertex>(draft.sheet.add_row(line()));
    in_object_ = true;
    return true;
  }

  bool end_object() {
    if (leave_skipped()) return true;
    current_ = draft.parents[current_];
    in_object_ = false;
    return true;
  }

  bool start_array(std::size_t /*size*/) {
    if (skipped_depth_ > 0 || (in_object_ ? !at_children() : current_ >= 0 || in_top_array_)) {
      return skip("[...]");
    }
    (in_object_ ? has_children_key : in_top_array_) = true;
    in_object_ = false;
    return true;
  }

  bool end_array() {
    if (leave_skipped()) return true;
    in_object_ = current_ >= 0;
    in_top_array_ = in_top_array_ && in_object_;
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
  std::uint32_t line() {
    const auto offset = static_cast<std::size_t>(position_ - text_.data());
    return lines_.line_at(offset == 0 ? 0 : offset - 1);
  }
  [[noreturn]] void fail(const std::string& cause) { fail_at(draft.sheet.file(), line(), cause); }
  bool at_children() const { return same_word(key_, "children"); }

  bool skip(std::string_view summary) {
    if (skipped_depth_ == 0 && in_object_ && at_children()) {
      fail("'children' must be an array of objects");
    }
    value(summary);
    ++skipped_depth_;
    return true;
  }

  bool leave_skipped() {
    if (skipped_depth_ == 0) return false;
    --skipped_depth_;
    return true;
  }

  bool value(std::string_view text) {
    if (skipped_depth_ > 0) return true;
    if (current_ < 0) fail("expected an object for each vertex, but found " + in_quotes(text));
    if (!in_object_) {
      if (line_of_plain_child == 0 && !text.empty()) line_of_plain_child = line();
    } else if (text.empty() && at_children()) {
      has_children_key = true;
    } else {
      const auto row = static_cast<std::size_t>(current_);
      const std::size_t column = draft.sheet.column_for(key_);
      if (!draft.sheet.cell(row, column).empty()) {
        fail(fmt::format("the key {} is given twice in one object", in_quotes(key_)));
      }
      draft.sheet.set(row, column, text);
    }
    return true;
  }

  std::string_view text_;
  const char* position_;
  LineCounter lines_;
  Vertex current_ = -1;     // the innermost open vertex
  bool in_object_ = false;  // as opposed to its children, or the top
  bool in_top_array_ = false;
  std::size_t skipped_depth_ = 0;
  std::string key_;
};

/// A lone object with a list or map in it is more likely a wrapper than a tree of one vertex.
void refuse_wrapper(const Sheet& sheet) {
  for (std::size_t column = 0; column < sheet.columns(); ++column) {
    if (!is_one_of(sheet.cell(0, column), {"[...]", "{...}"})) continue;
    fail_at(
        sheet.file(), sheet.line(0),
        fmt::format("the object holds {} but no 'children'; give an array of objects with id and "
                    "parent (in pandas, orient=\"records\"), or nest objects under 'children'",
                    in_quotes(sheet.header(column))));
  }
}

void refuse_linked_roots(const Draft& draft, std::size_t parent_column) {
  const IdIndex index = IdIndex::of_all_rows(draft.sheet, draft.id_column);
  for (std::size_t row = 0; row < draft.parents.size(); ++row) {
    if (draft.parents[row] >= 0) continue;
    const Vertex parent = index.find(draft.sheet.cell(row, parent_column));
    if (parent == IdIndex::absent || parent == static_cast<Vertex>(row)) continue;
    fail_at(
        draft.sheet.file(), draft.sheet.line(row),
        fmt::format("this object names the parent {}, but others nest under 'children'; use one "
                    "form throughout",
                    in_quotes(draft.id(parent))));
  }
}

}  // namespace

Draft read_json(std::string_view text, const std::string& file, const ReadOptions& options,
                Warnings& warnings) {
  ObjectReader reader(text, file);
  Draft& draft = reader.draft;
  Sheet& sheet = draft.sheet;
  if (sheet.rows() == 0) throw InputError(file + ": the array is empty");
  const bool is_alone = sheet.rows() == 1 && !reader.has_children_key;
  if (is_alone && trim(text).starts_with('{')) refuse_wrapper(sheet);

  const bool is_nested = std::ranges::any_of(draft.parents, [](Vertex v) { return v >= 0; });
  const auto parent_column = sheet.find(options.parent_header);
  if (!is_nested && (parent_column || !(reader.has_children_key || is_alone))) {
    return link_rows(std::move(sheet), options, warnings);
  }
  if (reader.line_of_plain_child != 0) {
    fail_at(file, reader.line_of_plain_child, "'children' must be an array of objects");
  }
  const bool may_lack_ids = same_word(options.id_header, "id") && !sheet.find("id");
  draft.id_column = may_lack_ids ? sheet.add_column("id") : sheet.require("id", options.id_header);
  name_vertices(draft, sheet.find("name"));
  if (parent_column) refuse_linked_roots(draft, *parent_column);
  return std::move(draft);
}

Sheet read_json_rows(std::string_view text, const std::string& file) {
  return std::move(ObjectReader(text, file).draft.sheet);
}

}  // namespace tka::formats
