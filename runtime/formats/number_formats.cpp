#include "formats/number_formats.hpp"

#include <fmt/format.h>

#include <limits>

#include "formats/text.hpp"

namespace tka::formats {
namespace {

constexpr std::uint32_t first_custom_format = 164;
constexpr std::size_t longest_format = 1024;  // Excel allows 255 characters

}  // namespace

// Conditional styles and named styles have elements of the same names.
void NumberFormats::open(std::string_view element, const XmlAttributes& attributes) {
  in_formats_ = in_formats_ || element == "numFmts";
  in_cell_styles_ = in_cell_styles_ || element == "cellXfs";
  const auto id = whole_number<std::uint32_t>(attributes["numFmtId"]).value_or(0);
  if (in_formats_ && element == "numFmt" && attributes["formatCode"].size() <= longest_format)
    codes_[id] = attributes["formatCode"];
  if (!in_cell_styles_ || element != "xf") return;
  const auto code = codes_.find(id);
  const bool is_known = code != codes_.end() || id < first_custom_format;
  if (is_known && !places_.contains(id) &&
      all_.size() <= std::numeric_limits<std::uint16_t>::max()) {
    places_[id] = static_cast<std::uint16_t>(all_.size());
    all_.push_back(code == codes_.end() ? NumberFormat{id} : NumberFormat{0, code->second});
  }
  const auto place = places_.find(id);
  by_style_.push_back(place == places_.end() ? 0 : place->second);
}

void NumberFormats::close(std::string_view element) {
  if (element == "numFmts") in_formats_ = false;
  if (element == "cellXfs") in_cell_styles_ = false;
}

std::string styles_with(std::span<const NumberFormat> formats) {
  std::string codes;
  std::string styles;
  std::uint32_t next = first_custom_format;
  for (const auto& [built_in, code] : formats) {
    const std::uint32_t id = code.empty() ? built_in : next++;
    if (!code.empty())
      codes += fmt::format(R"(<numFmt numFmtId="{}" formatCode="{}"/>)", id, xml_text(code));
    styles += fmt::format(R"(<xf numFmtId="{}" fontId="0" fillId="0" borderId="0" xfId="0" )"
                          R"(applyNumberFormat="1"/>)",
                          id);
  }
  // Excel wants a font, two fills, a border and the style Normal, whether or not they are used.
  return (codes.empty() ? "" : "<numFmts>" + codes + "</numFmts>") +
         R"(<fonts><font><sz val="11"/><name val="Calibri"/></font></fonts>)"
         R"(<fills><fill><patternFill patternType="none"/></fill>)"
         R"(<fill><patternFill patternType="gray125"/></fill></fills>)"
         R"(<borders><border/></borders>)"
         R"(<cellStyleXfs><xf numFmtId="0" fontId="0" fillId="0" borderId="0"/></cellStyleXfs>)"
         R"(<cellXfs>)" +
         styles +
         R"(</cellXfs><cellStyles><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles>)";
}

}  // namespace tka::formats
