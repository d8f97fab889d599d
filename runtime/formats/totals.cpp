#include "formats/totals.hpp"

#include <fmt/format.h>

#include <algorithm>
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

/// Whether a cell is the sum of at least two others in its column, from the row `first` to before
/// `end` and without those of `totals`. The terms and the sum may have been rounded for display.
bool is_sum(const Sheet& sheet, std::size_t row, std::size_t column, std::size_t first,
            std::size_t end, RowNumbers totals, DecimalMark mark) {
  const std::optional<Number> stated = read_numeral(sheet.cell(row, column)).with(mark);
  if (!stated) return false;
  const double total = stated->to_double();
  double sum = 0;
  double size = 0;
  int terms = 0;
  for (std::size_t other = first; other < end; ++other) {
    if (other == row || std::ranges::binary_search(totals, other)) continue;
    const double term = read_numeral(sheet.cell(other, column)).with(mark).value_or(0).to_double();
    sum += term;
    size += std::abs(term);
    terms += term != 0 ? 1 : 0;
    if (size > greatest_cancellation * std::abs(total)) return false;
  }
  const double unit = stated->is_exact() ? std::pow(10, -stated->decimals()) : 0;
  const double rounding = std::min(terms * unit / 2, greatest_rounding * std::abs(total));
  return terms >= 2 && std::abs(sum - total) <= rounding + 1e-12 * size;
}

/// Some column must hold a sum, and so must most of those in which the model reads a number other
/// than 0: one of several may hold a mean. `totals` are the earlier rows of that kind.
bool holds_sums(const Sheet& sheet, std::size_t row, RowNumbers totals, RowNumbers links,
                const ReadOptions& options) {
  const std::size_t block = totals.empty() ? 0 : totals.back() + 1;
  int sums = 0;
  int read_sums = 0;
  int read_others = 0;
  for (std::size_t column = 0; column < sheet.columns(); ++column) {
    const Numeral numeral = read_numeral(sheet.cell(row, column));
    if (numeral.with_point.value_or(numeral.with_comma.value_or(0)).to_double() == 0 ||
        std::ranges::count(links, column) > 0)
      continue;
    bool adds_up = sheet.type(row, column).is_subtotal;
    for (const DecimalMark mark : {DecimalMark::point, DecimalMark::comma}) {
      adds_up = adds_up || is_sum(sheet, row, column, 0, sheet.rows(), totals, mark) ||
                (row + 1 < sheet.rows() && is_sum(sheet, row, column, block, row, totals, mark));
    }
    sums += adds_up ? 1 : 0;
    if (options.reads(sheet.header(column))) ++(adds_up ? read_sums : read_others);
  }
  return sums > 0 && (read_others == 0 || read_sums > read_others);
}

}  // namespace

std::vector<std::size_t> possible_totals(const Sheet& sheet, RowNumbers links,
                                         const ReadOptions& options) {
  std::vector<std::size_t> rows;
  if (!sheet.is_grid || sheet.rows() < 3) return rows;
  std::size_t passes = 0;
  for (std::size_t row = sheet.rows(); row-- > 0 && passes < most_possible_totals;) {
    const bool is_top = is_at_the_top(sheet, row, links, options);
    if (!is_top && has_parent_column(options)) continue;
    const std::string_view label = label_of(sheet, row, links, options);
    const std::string_view neighbour = sheet.cell(row > 0 ? row - 1 : 1, links[0]);
    if (options.root == label ||
        ((!is_top || is_like_an_id(label, neighbour)) && !is_called_total(label)))
      continue;
    ++passes;
    if (!is_top || !has_children(sheet, row, links, options)) rows.push_back(row);
  }
  std::ranges::reverse(rows);
  return rows;
}

void drop_totals(Sheet& sheet, RowNumbers rows, RowNumbers links, const ReadOptions& options,
                 Warnings& warnings) {
  std::vector<std::size_t> totals;
  for (const std::size_t row : rows) {
    if (is_called_total(label_of(sheet, row, links, options)) ||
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
  if (totals[0] != last || !drops) {
    warnings.push_back(
        fmt::format("{}: {} is read as a vertex; if it is a row of totals, delete it",
                    sheet.place(totals[0]), name_of(totals[0])));
  }
  if (!drops) return;
  warnings.push_back(
      fmt::format("{}: the last row, {}, is left out as a row of totals; if it is a vertex, {}",
                  sheet.place(last), name_of(last),
                  has_parent_column(options) ? "write - as its parent" : "move it up"));
  sheet.drop_last_row();
}

}  // namespace tka::formats
