#pragma once

#include <cstdint>
#include <string>

#include "tka/detail/cell_source.hpp"

namespace tka::formats {

using detail::CellKind;

inline bool is_numeric(CellKind kind) {
  return kind >= CellKind::exact && kind <= CellKind::workbook_number;
}

/// How a workbook shows a number (ECMA-376, part 1, section 18.8.30).
struct NumberFormat {
  std::uint32_t built_in = 0;  ///< 0 is General
  std::string code{};          ///< if not empty, it stands for that

  auto operator<=>(const NumberFormat&) const = default;  // NOLINT(modernize-use-nullptr)
};

struct CellType {
  CellKind kind = CellKind::unstated;
  /// A formula that adds up rows, though perhaps not all of them.
  bool is_subtotal = false;
  std::uint16_t format = 0;  ///< in the sheet's `formats`
};

}  // namespace tka::formats
