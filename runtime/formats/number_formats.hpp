#pragma once

#include <cstdint>
#include <map>
#include <span>
#include <string>
#include <vector>

#include "formats/cell_type.hpp"
#include "formats/xml.hpp"

namespace tka::formats {

// Of a workbook's styles (ECMA-376, part 1, section 18.8), only the number formats matter: they
// alone tell a date from a number.

class NumberFormats final : public XmlReader {
 public:
  using XmlReader::XmlReader;

  /// Each once, and General first.
  const std::vector<NumberFormat>& all() const { return all_; }
  /// The format in `all` of the style that a cell names. General if there is no such style.
  std::uint16_t of_style(std::size_t style) const {
    return style < by_style_.size() ? by_style_[style] : 0;
  }

 private:
  void open(std::string_view element, const XmlAttributes& attributes) override;
  void close(std::string_view element) override;

  std::vector<NumberFormat> all_{NumberFormat()};
  std::vector<std::uint16_t> by_style_;
  std::map<std::uint32_t, std::string> codes_;  // both by the workbook's id of a format
  std::map<std::uint32_t, std::uint16_t> places_{{0, 0}};
  bool in_formats_ = false;
  bool in_cell_styles_ = false;
};

/// The content of a style sheet whose k-th style has the k-th format.
std::string styles_with(std::span<const NumberFormat> formats);

}  // namespace tka::formats
