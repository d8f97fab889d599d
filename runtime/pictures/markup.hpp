#pragma once

#include <cstddef>
#include <string>
#include <string_view>

#include "formats/xml.hpp"

namespace tka::pictures {

// Users' text, which is valid UTF-8, in a form that stays text in each language.

using formats::xml_text;
/// A quoted label of Graphviz.
std::string dot_string(std::string_view text);
/// Appends a quoted string that is safe inside a script element.
void append_json_string(std::string& json, std::string_view text);

/// On one line, and cut with an ellipsis to about `limit` characters.
std::string shortened(std::string_view text, std::size_t limit);
/// A generous estimate in pixels: the viewer picks the font.
double text_width(std::string_view text, double font_size);

}  // namespace tka::pictures
