#include "formats/table_writer.hpp"

#include "formats/text.hpp"
#include "tka/number.hpp"

namespace tka::formats {

bool survives_as_double(std::string_view cell) {
  const auto number = Number::parse(cell);
  const bool is_code =
      cell.starts_with('+') || (cell.size() > 1 && cell[0] == '0' && is_digit(cell[1]));
  return number && !is_code && compare(*number, Number(number->to_double())) == 0;
}

}  // namespace tka::formats
