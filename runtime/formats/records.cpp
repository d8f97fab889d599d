#include "formats/records.hpp"

#include "formats/text.hpp"

namespace tka::formats {

Records::Records(std::string_view text, Dialect dialect, std::size_t offset, std::uint32_t line,
                 std::size_t width)
    : text_(text),
      delimiter_(dialect.delimiter),
      is_aligned_(dialect.is_aligned),
      width_(width),
      at_(offset),
      line_(line) {
  for (const char c : {delimiter_, '\n', '\r'}) ends_cell_[static_cast<unsigned char>(c)] = true;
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
  const bool is_closed = close != std::string_view::npos;
  const std::string_view inside = text_.substr(open + 1, close - open - 1);
  if (is_closed) {
    at_ = close + 1;
    skip_padding();
    if (ends_cell(text_[at_]) && !swallows_cells(inside)) {
      line_ += LineCounter(inside).line_at(inside.size()) - 1;
      fields_.push_back({static_cast<std::uint32_t>(open + 1),
                         static_cast<std::uint32_t>(inside.size()), has_doubled_quotes});
      return Fault::none;
    }
  }
  // Text such as `"Big" Creek` is safe to take as it stands, if the quotes hide no cell's end.
  if (delimiter_ != '\t') {
    if (!is_closed) return Fault::open_quote;
    if (std::ranges::any_of(inside, [&](char c) { return ends_cell(c); }))
      return Fault::text_after_quote;
  }
  at_ = open;
  read_plain();
  return Fault::none;
}

/// Whether the tabs between a pair of quotes are better read as delimiters: they reach this column
/// of a later line, or they just fill this line.
bool Records::swallows_cells(std::string_view inside) const {
  if (delimiter_ != '\t' || width_ == 0) return false;
  const auto tabs_in = [](std::string_view text) {
    return static_cast<std::size_t>(std::ranges::count(text, '\t'));
  };
  const std::size_t tabs = tabs_in(inside);
  if (tabs == 0 || fields_.size() >= width_) return false;
  if (std::ranges::any_of(inside, is_line_end)) return tabs >= fields_.size();
  std::size_t cells = fields_.size() + 1 + tabs;
  for (std::size_t at = at_; cells <= width_ && !is_line_end(text_[at]); ++at)
    cells += text_[at] == '\t' ? 1 : 0;
  return cells == width_;
}

inline void Records::end_line() {
  if (text_[at_ - 1] == '\r' && !at_end() && text_[at_] == '\n') ++at_;
  ++line_;
}

Records::Fault Records::next() {
  fields_.clear();
  do {
    if (is_aligned_) {
      while (text_[at_] == ' ') ++at_;
      if (is_line_end(text_[at_])) continue;
    }
    skip_padding();
    if (text_[at_] != '"') {
      read_plain();
    } else if (const Fault fault = read_quoted(); fault != Fault::none) {
      return fault;
    }
  } while (text_[at_++] == delimiter_);
  end_line();
  return Fault::none;
}

void Records::skip_line() {
  at_ = text_.find_first_of("\r\n", at_) + 1;
  end_line();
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
