#include "formats/values.hpp"

#include <fmt/format.h>

#include <map>
#include <unordered_map>
#include <utility>

#include "base/cell_text.hpp"
#include "base/decimal.hpp"
#include "base/pages.hpp"
#include "formats/cells.hpp"
#include "formats/decimal_mark.hpp"
#include "formats/id_index.hpp"
#include "formats/numeral.hpp"
#include "formats/text.hpp"
#include "tka/error.hpp"

namespace tka::formats {
namespace {

/// Most cells are a few digits, perhaps with a minus and a point.
struct PlainNumber {
  std::int64_t digits = 0;
  int decimals = 0;
  bool is_valid = false;

  explicit PlainNumber(std::string_view text) {
    const bool negative = text.starts_with('-');
    if (negative) text.remove_prefix(1);
    if (text.empty() || text.size() > 18) return;
    for (std::size_t at = 0; at < text.size(); ++at) {
      if (is_digit(text[at])) {
        digits = digits * 10 + (text[at] - '0');
      } else if (text[at] == '.' && decimals == 0 && at + 1 < text.size()) {
        decimals = static_cast<int>(text.size() - at - 1);
      } else {
        return;
      }
    }
    if (negative) digits = -digits;
    is_valid = true;
  }
};

/// Reads the cells that need more than digits, and keeps them to one decimal mark and currency.
class NumeralReader {
 public:
  NumeralReader(const TreeTable& table, const Cells& cells, Warnings& warnings)
      : table_(table), cells_(cells), warnings_(warnings) {}

  Number read(std::size_t vertex) {
    const std::string_view text = cells_[vertex];
    const Sheet& sheet = *cells_.source(vertex)->sheet;
    if (const auto number = settled_number(*cells_.source(vertex))) return *number;
    const Numeral numeral = read_numeral(text);
    if (!numeral.is_number()) fail(vertex, "is not a number");
    if (currency_.empty()) currency_ = numeral.currency;
    if (!numeral.currency.empty() && numeral.currency != currency_) {
      fail(vertex, fmt::format("is not in {} like the values before it", currency_));
    }
    auto [entry, is_new] = marks_.try_emplace(&sheet);
    if (is_new) entry->second = decimal_mark_of(table_, cells_, sheet, warnings_);
    if (const auto& number = numeral.with(entry->second)) return *number;
    fail(vertex, "is not a number with the decimal mark that --decimal names");
  }

  [[noreturn]] void fail(std::size_t vertex, const std::string& cause) const {
    throw InputError(
        fmt::format("{}: {} {}", cells_.place(vertex), in_quotes(cells_[vertex]), cause));
  }

 private:
  const TreeTable& table_;
  const Cells& cells_;
  Warnings& warnings_;
  std::map<const Sheet*, DecimalMark> marks_;
  std::string_view currency_;
};

/// Whether every point in the column is surely a decimal point, found without reading numerals: the
/// column is plain, and one of its values could not be a group of thousands.
bool has_plain_points(const TreeTable& table, const Cells& cells) {
  if (table.decimal || table.attributes) return table.decimal == DecimalMark::point;
  bool is_proven = false;
  for (std::size_t v = 0; v < cells.size(); ++v) {
    const std::string_view text = cells[v];
    if (text.find(',') != std::string_view::npos) return false;
    if (!is_proven && text.find('.') != std::string_view::npos) {
      is_proven = read_numeral(text).proven_mark() == DecimalMark::point;
    }
  }
  return is_proven;
}

/// In a phylogeny it is usual for clades to lack values, so the leaves that do are pointed out.
std::string missing_numbers(const TreeTable& table, const Cells& cells,
                            std::span<const Vertex> missing) {
  std::string count = count_of(missing.size(), "vertex", "vertices");
  Vertex example = missing.front();
  if (table.format == Format::newick) {
    const auto is_leaf = [&](Vertex v) { return table.tree.children(v).empty(); };
    const auto leaves = static_cast<std::size_t>(std::ranges::count_if(missing, is_leaf));
    count += fmt::format(" ({})", count_of(leaves, "leaf", "leaves"));
    if (leaves > 0) example = *std::ranges::find_if(missing, is_leaf);
  }
  return fmt::format("{} has no number for {}, such as {}; counted as 0",
                     cells.place(static_cast<std::size_t>(example)), count,
                     in_quotes(table.id(example)));
}

/// In a frame's column of flags or numbers, an empty cell stands for NA.
bool lacks_flag(const Cells& cells, std::size_t vertex) {
  if (!cells[vertex].empty()) return lacks_value(cells[vertex]);
  const std::optional<Cells::Source> source = cells.source(vertex);
  return source && (source->type().kind == CellKind::flag || is_numeric(source->type().kind));
}

std::string missing_values(const TreeTable& table, const Cells& cells,
                           std::span<const std::size_t> missing, std::string_view outcome) {
  return fmt::format("{} has no value for {}, such as {}; {}", cells.place(missing[0]),
                     count_of(missing.size(), "vertex", "vertices"),
                     in_quotes(table.id(static_cast<Vertex>(missing[0]))), outcome);
}

std::optional<bool> yes_or_no(std::string_view text) {
  if (text.size() == 1 && (text[0] == '0' || text[0] == '1')) return text[0] == '1';
  const std::string word = without_fraction(trim(text));
  if (is_one_of(word, {"1", "yes", "y", "true", "t", "x"})) return true;
  if (is_one_of(word, {"0", "no", "n", "false", "f", ""})) return false;
  return {};
}

std::vector<std::uint8_t> members_by_value(const Cells& cells,
                                           std::span<const std::string_view> values,
                                           Warnings& warnings) {
  std::vector<std::uint8_t> members(cells.size());
  std::optional<std::size_t> near_miss;
  for (std::size_t v = 0; v < members.size(); ++v) {
    const std::string_view text = trim(cells[v]);
    const std::string whole = without_fraction(text);
    for (const std::string_view value : values) {
      if (text == value || cells[v] == value || whole == value) members[v] = 1;
    }
    const auto is_alike = [&](std::string_view value) { return same_word(value, text); };
    if (!near_miss && members[v] == 0 && std::ranges::any_of(values, is_alike)) near_miss = v;
  }
  if (near_miss) {
    warnings.push_back(
        fmt::format("{}: {} is not in the label, whose values differ from it in case",
                    cells.place(*near_miss), in_quotes(cells[*near_miss])));
  }
  return members;
}

}  // namespace

std::vector<Number> read_numbers(const TreeTable& table, ColumnName column, Role role,
                                 Warnings& warnings) {
  const Cells cells = Cells::find(table, column.name, column.header, warnings);
  NumeralReader reader(table, cells, warnings);
  std::optional<bool> plain_points;
  std::vector<Vertex> missing;
  std::vector<Number> numbers;
  detail::reserve_large(numbers, cells.size());
  for (std::size_t v = 0; v < cells.size(); ++v) {
    const PlainNumber plain(cells[v]);
    if (plain.is_valid && plain.decimals > 0 && !plain_points) {
      plain_points = has_plain_points(table, cells);
    }
    if (plain.is_valid && plain.decimals == 0) {
      numbers.emplace_back(plain.digits);
    } else if (plain.is_valid && *plain_points) {
      numbers.push_back(Number::decimal(plain.digits, plain.decimals));
    } else if (lacks_value(cells[v])) {
      numbers.emplace_back();
      const bool is_excused = table.format == Format::newick && table.tree.parents()[v] < 0;
      if (!is_excused) missing.push_back(static_cast<Vertex>(v));
    } else {
      numbers.push_back(reader.read(v));
    }
    const Number& number = numbers.back();
    if (role == Role::weight && detail::sign_of(number) < 0) {
      reader.fail(v, "is negative, but a weight must be at least 0");
    }
  }
  if (!missing.empty()) warnings.push_back(missing_numbers(table, cells, missing));
  return numbers;
}

std::vector<std::string> read_texts(const TreeTable& table, ColumnName column, Warnings& warnings) {
  const Cells cells = Cells::find(table, column.name, column.header, warnings);
  std::vector<std::string> texts(cells.size());
  for (std::size_t v = 0; v < texts.size(); ++v) texts[v] = trim(cells[v]);
  return texts;
}

void warn_of_groups(const TreeTable& table, ColumnName column, Warnings& warnings) {
  Warnings repeated;
  const Cells cells = Cells::find(table, column.name, column.header, repeated);
  std::vector<std::size_t> missing;
  std::unordered_map<std::string, std::string_view> spellings;
  bool has_warned = false;
  bool has_error = false;
  for (std::size_t v = 0; v < cells.size(); ++v) {
    const std::string_view text = trim(cells[v]);
    if (!text.empty() && lacks_value(text)) missing.push_back(v);
    if (is_error_value(text) && !lacks_value(text) && !std::exchange(has_error, true)) {
      warnings.push_back(fmt::format("{}: {} is an error value, and is read as a group",
                                     cells.place(v), in_quotes(text)));
    }
    // 1.1 and 1.10 may be two sections of a report.
    const auto numeral = has_warned ? std::nullopt : detail::canonical_numeral(text);
    if (!numeral || numeral->find('.') == std::string::npos) continue;
    const std::string_view first = spellings.try_emplace(*numeral, text).first->second;
    has_warned = first != text;
    if (has_warned) {
      warnings.push_back(fmt::format("{}: {} is the same number as {}, so they are one group",
                                     cells.place(v), in_quotes(text), in_quotes(first)));
    }
  }
  if (missing.empty()) return;
  warnings.push_back(missing_values(
      table, cells, missing, fmt::format("{} is no group", in_quotes(trim(cells[missing[0]])))));
}

std::vector<std::uint8_t> read_label(const TreeTable& table, ColumnName column,
                                     std::span<const std::string_view> values, Warnings& warnings) {
  const Cells cells = Cells::find(table, column.name, column.header, warnings);
  if (!values.empty()) return members_by_value(cells, values, warnings);
  std::vector<std::uint8_t> members(cells.size());
  std::vector<std::size_t> missing;
  for (std::size_t v = 0; v < members.size(); ++v) {
    const std::optional<bool> answer = yes_or_no(cells[v]);
    if ((!answer || cells[v].empty()) && lacks_flag(cells, v)) {
      missing.push_back(v);
      continue;
    }
    if (!answer) {
      throw InputError(fmt::format(
          "{}: {} is neither yes nor no; write 1/0, yes/no, y/n, true/false, t/f, or x/empty",
          cells.place(v), in_quotes(cells[v])));
    }
    members[v] = *answer ? 1 : 0;
  }
  if (!missing.empty()) warnings.push_back(missing_values(table, cells, missing, "counted as no"));
  return members;
}

}  // namespace tka::formats
