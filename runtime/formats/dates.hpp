#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "formats/cell_type.hpp"

namespace tka::formats {

// A workbook holds a date as a serial number: its days, from 1 on 1900-01-01, with a 29th of
// February in that year (ECMA-376, part 1, section 18.17.4).

/// What a serial number gains when its days are counted from 1900 instead of 1904.
inline constexpr int days_before_1904 = 1462;

/// Whether a format shows a day, and not just a time or a duration.
bool shows_date(const NumberFormat& format);

/// In ISO 8601. None for what is no day from 1900 to 9999.
std::optional<std::string> date_of_serial(double serial);
/// The reverse. None also for a time with a zone, which a workbook cannot hold.
std::optional<double> serial_of_date(std::string_view date);

}  // namespace tka::formats
