#include "formats/totals.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <optional>

#include "formats/numeral.hpp"
#include "formats/text.hpp"

namespace tka::formats {
namespace {

using RowNumbers = std::span<const std::size_t>;

constexpr std::size_t most_possible_totals = 32;  // each takes a pass over the parents
constexpr double greatest_cancellation = 100;     // a sum is given up at this many times its total
constexpr double greatest_rounding = 1e-3;

bool has_parent_column(const ReadOptions& options) {
  return !options.path && options.levels.empty();
}

/// The id, or the last level.
std::string_view label_of(const Sheet& sheet, std::size_t row, RowNumbers links,
                          const ReadOptions& options) {
  std::size_t last = options.levels.empty() ? 0 : links.size() - 1;
  while (last > 0 && is_missing(sheet.cell(row, links[last]))) --last;
  return sheet.cell(row, links[last]);
}

bool is_called_total(std::string_view label) {
  if (label.ends_with(':')) label.remove_suffix(1);
  if (label.ends_with(')')) label = trim(label.substr(0, label.rfind('(')));  // a unit
  return is_one_of(label.substr(label.find_last_of(" /") + 1), {"total", "totals", "subtotal"}) ||
         same_word(label, "sum");
}

/// A number, a letter, or its neighbour's id with other digits.
bool is_like_an_id(std::string_view label, std::string_view neighbour) {
  if (label.empty()) return false;
  if (label.size() == 1 || std::ranges::all_of(label, is_digit)) return true;
  const auto stem_of = [](std::string_view id) {
    return id.substr(0, static_cast<std::size_t>(std::ranges::find_if(id, is_digit) - id.begin()));
  };
  return stem_of(label).size() < label.size() && stem_of(label) == stem_of(neighbour);
}

bool is_at_the_top(const Sheet& sheet, std::size_t row, RowNumbers links,
                   const ReadOptions& options) {
  if (options.path)
    return sheet.cell(row, links[0]).find(options.separator.value_or("/")) ==
           std::string_view::npos;
  return std::ranges::all_of(links.subspan(1), [&](std::size_t column) {
    const std::string_view cell = sheet.cell(row, column);
    return cell.empty() || (!is_digit(cell[0]) && is_missing(cell));
  });
}

bool has_children(const Sheet& sheet, std::size_t row, RowNumbers links,
                  const ReadOptions& options) {
  const std::string_view id = sheet.cell(row, links[0]);
  if (id.empty()) return false;
  const std::string folder = std::string(id) + options.separator.value_or("/");
  for (std::size_t other = 0; other < sheet.rows(); ++other) {
    const std::string_view above = sheet.cell(other, links[has_parent_column(options) ? 1 : 0]);
    const bool is_outlined = !options.levels.empty() && other == row + 1 && above.empty();
    if (options.path ? above.starts_with(folder) : other != row && (above == id || is_outlined))
      return true;
  }
  return false;
}

enum class Summary { sum, mean };

/// A cell, and the rows that it may sum up: from `first` to before `end`, without those of
/// `totals`.
struct Candidate {
  std::size_t row;
  std::size_t column;
  std::size_t first;
  std::size_t end;
  RowNumbers totals;
};

/// Whether the cell is that summary of at least two others. Each may have been rounded for display.
bool is_summary(const Sheet& sheet, const Candidate& cell, Summary summary, DecimalMark mark) {
  const std::optional<Number> stated = read_numeral(sheet.cell(cell.row, cell.column)).with(mark);
  if (!stated) return false;
  const double total = stated->to_double();
  double sum = 0;
  double size = 0;
  int terms = 0;
  int rows = 0;
  for (std::size_t other = cell.first; other < cell.end; ++other) {
    if (other == cell.row || std::ranges::binary_search(cell.totals, other)) continue;
    const std::optional<Number> number = read_numeral(sheet.cell(other, cell.column)).with(mark);
    const double term = number.value_or(0).to_double();
    sum += term;
    size += std::abs(term);
    terms += term != 0 ? 1 : 0;
    rows += number ? 1 : 0;
    if (summary == Summary::sum && size > greatest_cancellation * std::abs(total)) return false;
  }
  if (terms < 2) return false;
  const double unit = stated->is_exact() ? std::pow(10, -stated->decimals()) : 0;
  const double rounding = std::min(terms * unit / 2, greatest_rounding * std::abs(total));
  return std::abs((summary == Summary::sum ? sum : sum / rows) - total) <= rounding + 1e-12 * size;
}

/// Some column must hold a sum, and so must most of those in which the model reads a number other
/// than 0 or a mean. `totals` are the earlier rows of that kind.
bool holds_sums(const Sheet& sheet, std::size_t row, RowNumbers totals, RowNumbers links,
                const ReadOptions& options) {
  const std::size_t block = totals.empty() ? 0 : totals.back() + 1;
  const auto holds = [&](std::size_t column, Summary summary) {
    return std::ranges::any_of(std::array{DecimalMark::point, DecimalMark::comma}, [&](auto mark) {
      return is_summary(sheet, {row, column, 0, sheet.rows(), totals}, summary, mark) ||
             (row + 1 < sheet.rows() &&
              is_summary(sheet, {row, column, block, row, totals}, summary, mark));
    });
  };
  bool has_sum = false;
  bool reads_zero = false;
  std::size_t read_sums = 0;
  std::vector<std::size_t> read_others;
  for (std::size_t column = 0; column < sheet.columns(); ++column) {
    const Numeral numeral = read_numeral(sheet.cell(row, column));
    if (!numeral.is_number() || std::ranges::count(links, column) > 0) continue;
    const bool is_read = options.reads(sheet.header(column));
    if (numeral.with_point.value_or(numeral.with_comma.value_or(0)).to_double() == 0) {
      reads_zero = reads_zero || is_read;
    } else if (sheet.type(row, column).is_subtotal || holds(column, Summary::sum)) {
      has_sum = true;
      read_sums += is_read ? 1 : 0;
    } else if (is_read) {
      read_others.push_back(column);
    }
  }
  if (read_sums == 0) return has_sum && read_others.empty() && !reads_zero;
  std::erase_if(read_others, [&](std::size_t column) { return holds(column, Summary::mean); });
  return read_sums > read_others.size();
}

}  // namespace

std::vector<std::size_t> possible_totals(const Sheet& sheet, RowNumbers links,
                                         const ReadOptions& options) {
  std::vector<std::size_t> rows;
  if (!sheet.is_grid || sheet.rows() < 3) return rows;
  std::size_t passes = 0;
  for (std::size_t row = sheet.rows(); row-- > 0 && passes < most_possible_totals;) {
    const bool is_top = is_at_the_top(sheet, row, links, options);
    const std::string_view label = label_of(sheet, row, links, options);
    // A formula that was dragged along the last row may have given it a parent.
    if (!is_top && has_parent_column(options) &&
        (row + 1 < sheet.rows() || sheet.cell(row, links[1]) == "-"))
      continue;
    const std::string_view neighbour = sheet.cell(row > 0 ? row - 1 : 1, links[0]);
    if (options.root == label ||
        ((!is_top || is_like_an_id(label, neighbour)) && !is_called_total(label)))
      continue;
    ++passes;
    if ((!is_top && !has_parent_column(options)) || !has_children(sheet, row, links, options))
      rows.push_back(row);
  }
  std::ranges::reverse(rows);
  return rows;
}

void drop_totals(Sheet& sheet, RowNumbers rows, RowNumbers links, const ReadOptions& options,
                 Warnings& warnings) {
  std::vector<std::size_t> totals;
  for (const std::size_t row : rows) {
    const bool has_parent =
        has_parent_column(options) && !is_at_the_top(sheet, row, links, options);
    if ((!has_parent && is_called_total(label_of(sheet, row, links, options))) ||
        holds_sums(sheet, row, totals, links, options))
      totals.push_back(row);
  }
  if (totals.empty()) return;
  const auto name_of = [&](std::size_t row) {
    return in_quotes(label_of(sheet, row, links, options));
  };
  // Below the top, a last row that is called a total may well be a leaf of that name.
  const std::size_t last = sheet.rows() - 1;
  const bool drops = totals.back() == last && is_at_the_top(sheet, last, links, options);
  if (const std::size_t kept = totals.size() - (drops ? 1 : 0); kept > 0) {
    warnings.push_back(fmt::format(
        "{}: {} is read as a vertex; if it is a row of totals, delete it{}", sheet.place(totals[0]),
        name_of(totals[0]), kept == 1 ? "" : fmt::format("; there are {} such rows", kept)));
  }
  if (!drops) return;
  warnings.push_back(
      fmt::format("{}: the last row, {}, is left out as a row of totals; if it is a vertex, {}",
                  sheet.place(last), name_of(last),
                  has_parent_column(options) ? "write - as its parent" : "move it up"));
  sheet.drop_last_row();
}

}  // namespace tka::formats
