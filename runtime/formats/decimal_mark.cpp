#include "formats/decimal_mark.hpp"

#include <fmt/format.h>

#include <optional>

#include "formats/numeral.hpp"
#include "formats/text.hpp"
#include "tka/error.hpp"

namespace tka::formats {
namespace {

/// The first vertex, if any, whose cell is of each kind.
struct Evidence {
  std::optional<std::size_t> point;
  std::optional<std::size_t> comma;
  std::optional<std::size_t> doubtful_point;  ///< as 1.500
  std::optional<std::size_t> doubtful_comma;  ///< as 1,500
  bool has_words = false;
};

Evidence gather_evidence(const Cells& cells, const Sheet& sheet) {
  Evidence evidence;
  for (std::size_t v = 0; v < cells.size(); ++v) {
    const std::string_view text = cells[v];
    if (std::ranges::all_of(text, is_digit) || cells.source(v)->sheet != &sheet) continue;
    if (settled_number(*cells.source(v))) continue;
    const Numeral numeral = read_numeral(text);
    evidence.has_words = evidence.has_words || (!numeral.is_number() && !lacks_value(text));
    std::optional<std::size_t>* kind = nullptr;
    if (const auto mark = numeral.proven_mark()) {
      kind = mark == DecimalMark::point ? &evidence.point : &evidence.comma;
    } else if (numeral.is_ambiguous()) {
      const bool has_comma = text.find(',') != std::string_view::npos;
      kind = has_comma ? &evidence.doubtful_comma : &evidence.doubtful_point;
    }
    if (kind != nullptr && !*kind) *kind = v;
  }
  return evidence;
}

std::optional<DecimalMark> mark_of_other_columns(const TreeTable& table, const Sheet& sheet) {
  bool point = false;
  bool comma = false;
  for (const Cells& cells : Cells::all(table)) {
    if (cells.is_own(table.id_column) || cells.is_own(table.parent_column)) continue;
    const Evidence evidence = gather_evidence(cells, sheet);
    point = point || (evidence.point && !evidence.has_words);
    comma = comma || (evidence.comma && !evidence.has_words);
  }
  if (point == comma) return {};
  return point ? DecimalMark::point : DecimalMark::comma;
}

/// Spreadsheets separate with commas where the decimal mark is a point, and with semicolons where
/// it is a comma. But programs write points with any delimiter.
std::optional<DecimalMark> mark_of_delimiter(std::optional<char> delimiter, bool has_comma) {
  if (delimiter == ';') return has_comma ? std::optional(DecimalMark::comma) : std::nullopt;
  if (delimiter == ',' || !has_comma) return DecimalMark::point;
  return {};
}

}  // namespace

std::optional<Number> settled_number(const Cells::Source& cell) {
  const bool is_typed = cell.sheet->is_grid && cell.type().kind == CellKind::text;
  if (cell.sheet->delimiter || (is_typed && read_numeral(cell.text()).is_ambiguous())) return {};
  return Number::parse(cell.text());
}

DecimalMark decimal_mark_of(const TreeTable& table, const Cells& cells, const Sheet& sheet,
                            Warnings& warnings) {
  if (table.decimal) return *table.decimal;
  const Evidence evidence = gather_evidence(cells, sheet);
  if (evidence.point && evidence.comma) {
    const auto [first, second] = std::minmax(*evidence.point, *evidence.comma);
    throw InputError(fmt::format(
        "{}: {} does not have the decimal mark of {} on line {}; use a point or a comma throughout",
        cells.place(second), in_quotes(cells[second]), in_quotes(cells[first]),
        sheet.line(cells.source(first)->row)));
  }
  if (evidence.comma) return DecimalMark::comma;
  const auto doubtful = evidence.doubtful_comma ? evidence.doubtful_comma : evidence.doubtful_point;
  if (evidence.point || !doubtful) return DecimalMark::point;

  const bool has_comma = evidence.doubtful_comma.has_value();
  const auto proven = mark_of_other_columns(table, sheet);
  const auto mark = proven ? proven : mark_of_delimiter(sheet.delimiter, has_comma);
  const std::string value =
      fmt::format("{}: {}", cells.place(*doubtful), in_quotes(cells[*doubtful]));
  const Numeral numeral = read_numeral(cells[*doubtful]);
  if (!mark) {
    throw InputError(
        fmt::format("{} is ambiguous: it is {} with --decimal point and {} with --decimal comma",
                    value, numeral.with_point->to_string(), numeral.with_comma->to_string()));
  }
  const bool is_plain = mark == DecimalMark::point && !has_comma;
  const bool is_certain = proven && proven == mark_of_delimiter(sheet.delimiter, true);
  if (!is_plain && !is_certain) {
    warnings.push_back(fmt::format(
        "{} is ambiguous and is read as {}; --decimal point or --decimal comma settles it", value,
        numeral.with(*mark)->to_string()));
  }
  return *mark;
}

}  // namespace tka::formats
