#pragma once

#include <optional>
#include <string_view>

#include "formats/read_options.hpp"
#include "tka/number.hpp"

namespace tka::formats {

/// A number as people write it, read under each decimal mark: "1,5" has a value only with a comma,
/// "15" has the same under both, and "1,500" has two.
struct Numeral {
  std::optional<Number> with_point;
  std::optional<Number> with_comma;
  std::string_view currency;

  const std::optional<Number>& with(DecimalMark mark) const {
    return mark == DecimalMark::point ? with_point : with_comma;
  }
  bool is_number() const { return with_point || with_comma; }
  bool is_ambiguous() const {
    return with_point && with_comma && compare(*with_point, *with_comma) != 0;
  }
  /// The mark that this numeral proves, if it has a value under only one.
  std::optional<DecimalMark> proven_mark() const {
    if (with_point.has_value() == with_comma.has_value()) return {};
    return with_point ? DecimalMark::point : DecimalMark::comma;
  }
};

/// Takes a currency sign on either side, groups of thousands, an exponent, and a minus written
/// before, after or as parentheses.
Numeral read_numeral(std::string_view text);

}  // namespace tka::formats
