#include "pictures/markup.hpp"

#include <fmt/format.h>

namespace tka::pictures {
namespace {

bool is_control(char c) { return static_cast<unsigned char>(c) < 0x20 || c == 0x7F; }
bool starts_character(char c) { return (static_cast<unsigned char>(c) & 0xC0) != 0x80; }

}  // namespace

std::string dot_string(std::string_view text) {
  std::string result = "\"";
  for (const char c : formats::xml_characters(text)) {  // Graphviz may copy it into an SVG
    if (c == '"' || c == '\\' || c == '\n') result += '\\';
    result += c == '\n' ? 'n' : c;
    if (c == '&') result += "amp;";  // Graphviz expands entities in plain labels too
  }
  return result + '"';
}

void append_json_string(std::string& json, std::string_view text) {
  json += '"';
  for (const char c : text) {
    if (c == '"' || c == '\\' || c == '<' || is_control(c)) {
      json += fmt::format("\\u{:04x}", static_cast<int>(c));
    } else {
      json += c;
    }
  }
  json += '"';
}

std::string shortened(std::string_view text, std::size_t limit) {
  std::string result;
  std::size_t characters = 0;
  for (const char c : text) {
    if (starts_character(c) && ++characters > limit) return result + "…";
    result += is_control(c) ? ' ' : c;
  }
  return result;
}

double text_width(std::string_view text, double font_size) {
  constexpr std::string_view narrow = " !'(),-./:;I[]fijlrt|";
  constexpr std::string_view wide = "%@MWmw";
  double ems = 0;
  for (const char c : text) {
    if (!starts_character(c)) continue;
    if (static_cast<unsigned char>(c) >= 0xE3 || wide.find(c) != std::string_view::npos) {
      ems += 1;
    } else if (narrow.find(c) != std::string_view::npos) {
      ems += 0.36;
    } else {
      ems += c >= 'A' && c <= 'Z' ? 0.72 : 0.63;
    }
  }
  return ems * font_size;
}

}  // namespace tka::pictures
