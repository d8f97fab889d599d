#include "formats/table_writer.hpp"

#include "formats/dates.hpp"
#include "formats/text.hpp"
#include "tka/number.hpp"

namespace tka::formats {

std::optional<double> InputCell::serial_date() const {
  if (kind != CellKind::workbook_number || format == nullptr || !shows_date(*format)) return {};
  const auto number = Number::parse(text);
  if (!number) return {};
  return number->to_double() + (counts_from_1904 ? days_before_1904 : 0);
}

std::optional<std::string> InputCell::date() const {
  const std::optional<double> serial = serial_date();
  return serial ? date_of_serial(*serial) : std::nullopt;
}

bool is_code(std::string_view cell) {
  return cell.size() > 1 && (cell[0] == '+' || cell[0] == '0') && is_digit(cell[1]);
}

bool survives_as_double(std::string_view cell) {
  const auto number = Number::parse(cell);
  return number && !is_code(cell) && compare(*number, Number(number->to_double())) == 0;
}

}  // namespace tka::formats
