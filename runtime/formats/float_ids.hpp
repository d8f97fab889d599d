#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string_view>
#include <unordered_map>

#include "formats/sheet.hpp"

namespace tka::formats {

// A column of parents with a gap in it becomes floats in R, pandas and spreadsheets, and long ids
// then lose their last digits.

/// Whether a cell is a whole number that went through a float too short for it.
bool may_have_lost_digits(std::string_view text, CellKind kind);

/// From such a float to the ids that it may stand for.
class FloatIds {
 public:
  struct Match {
    std::int32_t row = -1;
    std::int32_t other_row = -1;
  };

  /// `kind` is that of the floats.
  FloatIds(const Sheet& sheet, std::size_t id_column, CellKind kind);

  Match find(std::string_view text) const;

 private:
  std::optional<double> rounded(std::string_view text) const;

  CellKind kind_;
  std::unordered_map<double, Match> matches_;
};

}  // namespace tka::formats
