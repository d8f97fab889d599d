#include "pictures/svg.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "pictures/markup.hpp"
#include "pictures/palette.hpp"

namespace tka::pictures {

std::string svg_text(double x, double y, std::string_view attributes, std::string_view text) {
  return fmt::format("<text x=\"{:.1f}\" y=\"{:.1f}\"{}{}>{}</text>\n", x, y,
                     attributes.empty() ? "" : " ", attributes, xml_text(text));
}

std::string svg_element(const Drawing& drawing, const Caption& caption, bool with_heading) {
  constexpr double margin = 24;
  std::string heading;
  double width = drawing.extent.width;
  double top = margin;
  if (with_heading) {
    heading = svg_text(margin, margin + 14, R"(font-size="18" font-weight="600")", caption.title) +
              svg_text(margin, margin + 38, R"(font-size="14")", caption.totals);
    width = std::max({width, text_width(caption.title, 20), text_width(caption.totals, 14)});
    top += 54;
    for (const std::string& limit : caption.limits) {
      heading += svg_text(margin, top + 4, "", limit);
      width = std::max(width, text_width(limit, 12));
      top += 18;
    }
  }
  return fmt::format(
      R"svg(<svg xmlns="http://www.w3.org/2000/svg" width="{0}" height="{1}" viewBox="0 0 {0} {1}" role="img" font-family="Helvetica, Arial, sans-serif" font-size="12" fill="{2}">
<title>{3}</title>
<desc>{4}</desc>
<rect width="100%" height="100%" fill="#FFFFFF"/>
{5}<g transform="translate({6} {7})">
{8}</g>
</svg>
)svg",
      std::ceil(width + 2 * margin), std::ceil(top + drawing.extent.height + margin), ink,
      xml_text(caption.title), xml_text(caption.totals), heading, margin, top, drawing.elements);
}

}  // namespace tka::pictures
