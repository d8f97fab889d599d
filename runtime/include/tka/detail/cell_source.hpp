#pragma once

#include <cmath>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <type_traits>
#include <utility>
#include <vector>

#include "tka/number.hpp"

namespace tka::detail {

/// What a cell was before it became text. Saved answers hold these numbers, so new kinds go last.
enum class CellKind : std::uint8_t {
  unstated,  ///< as in CSV, where only the spelling tells
  text,
  exact,  ///< an integer or a decimal
  float32,
  float64,
  workbook_number,  ///< of which spreadsheets keep 15 digits
  flag,
  date,    ///< in ISO 8601, perhaps with a time
  error,   ///< such as #N/A
  nested,  ///< a list, or anything else that is not one value
};

/// A column of a frame that is read where it lies. Its methods may run on any thread.
class CellSource {
 public:
  virtual ~CellSource() = default;

  virtual CellKind kind() const = 0;
  virtual std::size_t size() const = 0;
  virtual bool is_missing(std::size_t row) const = 0;
  /// Empty for a missing value. The text may lie in `scratch`.
  virtual std::string_view text(std::size_t row, std::string& scratch) const = 0;
  /// The value of that text, where the cell holds a finite number that needs no reading.
  virtual std::optional<Number> number(std::size_t /*row*/) const { return {}; }
  /// Fills `out` from the cells at `first` for as long as each is spelled as a whole number, and
  /// returns how many. It may stop sooner. It is several times as quick as a call for each.
  virtual std::size_t read_whole(std::size_t /*first*/, std::span<std::int64_t> /*out*/) const {
    return 0;
  }
};

/// Whether a number is whole and exact, and so is spelled as `whole`, which it sets.
template <class Value>
bool is_spelled_whole(Value value, std::int64_t& whole) {
  if constexpr (std::is_integral_v<Value>) {
    whole = static_cast<std::int64_t>(value);
    return std::in_range<std::int64_t>(value);
  } else {
    constexpr auto exact =
        static_cast<Value>(std::int64_t{1} << std::numeric_limits<Value>::digits);
    if (!(std::abs(value) <= exact)) return false;
    whole = static_cast<std::int64_t>(value);
    return static_cast<Value>(whole) == value;
  }
}

std::shared_ptr<const CellSource> source_of_texts(std::vector<std::string> texts, CellKind kind);

// How every source spells its numbers: the shortest decimal, and nothing for NaN. A whole number
// may be an id, so it has no exponent while it is exact.
std::string_view spelled(std::int64_t value, std::string& scratch);
std::string_view spelled(std::uint64_t value, std::string& scratch);
std::string_view spelled(float value, std::string& scratch);
std::string_view spelled(double value, std::string& scratch);
/// As 2021-04-09, and with the time of day unless it is midnight.
std::string spelled_date(std::int64_t microseconds_since_1970);

}  // namespace tka::detail
