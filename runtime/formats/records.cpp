#include "formats/records.hpp"

#include "formats/text.hpp"

namespace tka::formats {

Records::Records(std::string_view text, char delimiter, std::size_t offset, std::uint32_t line)
    : text_(text), delimiter_(delimiter), at_(offset), line_(line) {
  for (const char c : {delimiter, '\n', '\r'}) ends_cell_[static_cast<unsigned char>(c)] = true;
}

inline void Records::skip_padding() {
  while ((text_[at_] == ' ' || text_[at_] == '\t') && text_[at_] != delimiter_) ++at_;
}

inline void Records::read_plain() {
  const char* const start = text_.data() + at_;
  const char* end = start;
  while (!ends_cell(*end)) ++end;
  std::string_view cell(start, static_cast<std::size_t>(end - start));
  at_ += cell.size();
  const auto is_visible = [](char c) { return c > ' ' && c <= '~'; };
  if (!cell.empty() && !(is_visible(cell.front()) && is_visible(cell.back()))) cell = trim(cell);
  Field& field = fields_.emplace_back();
  field.offset = static_cast<std::uint32_t>(cell.data() - text_.data());
  field.size = static_cast<std::uint32_t>(cell.size());
}

Records::Fault Records::read_quoted() {
  const std::size_t open = at_;
  std::size_t close = text_.find('"', open + 1);
  bool has_doubled_quotes = false;
  for (; close != std::string_view::npos && text_[close + 1] == '"';
       close = text_.find('"', close + 2)) {
    has_doubled_quotes = true;
  }
  if (close == std::string_view::npos) return Fault::open_quote;
  const std::string_view inside = text_.substr(open + 1, close - open - 1);
  at_ = close + 1;
  skip_padding();
  if (ends_cell(text_[at_])) {
    line_ += LineCounter(inside).line_at(inside.size()) - 1;
    fields_.push_back({static_cast<std::uint32_t>(open + 1),
                       static_cast<std::uint32_t>(inside.size()), has_doubled_quotes});
    return Fault::none;
  }
  // Text such as `"Big" Creek` is safe to take as it stands, if the quotes hide no cell's end.
  if (std::ranges::any_of(inside, [&](char c) { return ends_cell(c); })) {
    return Fault::text_after_quote;
  }
  at_ = open;
  read_plain();
  return Fault::none;
}

Records::Fault Records::next() {
  fields_.clear();
  do {
    skip_padding();
    if (text_[at_] != '"') {
      read_plain();
    } else if (const Fault fault = read_quoted(); fault != Fault::none) {
      return fault;
    }
  } while (text_[at_++] == delimiter_);
  if (text_[at_ - 1] == '\r' && !at_end() && text_[at_] == '\n') ++at_;
  ++line_;
  return Fault::none;
}

std::string Records::value(const Field& field) const {
  std::string text;
  for (std::size_t at = field.offset; at < field.offset + field.size; ++at) {
    text += text_[at];
    if (field.has_doubled_quotes && text_[at] == '"') ++at;
  }
  return text;
}

}  // namespace tka::formats
