#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace tka::detail {

/// Empty, or what R, pandas or Excel write for a missing value, in any case.
bool is_missing_mark(std::string_view cell);
/// The same, or the NULL of SQL, which is a word too common to count in names.
bool is_missing_value(std::string_view cell);

/// The one spelling of a number that programs write in several ways, such as 2.0, 2,50 or 1e+05.
/// None for other text, for plain digits, and for a code such as 02.1 or 2E3.
std::optional<std::string> canonical_numeral(std::string_view cell);

}  // namespace tka::detail
