#pragma once

#include <array>
#include <cstddef>
#include <string_view>

namespace tka::pictures {

// Each set has a colour from the palette of Okabe and Ito, which colour-blind readers can tell
// apart, and a shape, which survives printing in grey. No two of the 16 sets share both.

inline std::string_view colour_of(std::size_t set) {
  constexpr std::array<std::string_view, 7> colours{"#D55E00", "#0072B2", "#009E73", "#CC79A7",
                                                    "#E69F00", "#56B4E9", "#000000"};
  return colours[set % colours.size()];
}

/// A path about the origin, of radius 1.
inline std::string_view shape_of(std::size_t set) {
  constexpr std::array<std::string_view, 4> shapes{
      "M-1 0a1 1 0 1 0 2 0a1 1 0 1 0-2 0z", "M-.88-.88h1.76v1.76h-1.76z",
      "M0-1.2L1.15 0L0 1.2L-1.15 0z", "M0-1.1L1.1 .9H-1.1z"};
  return shapes[set % shapes.size()];
}

inline constexpr std::string_view ink = "#1F2933";
inline constexpr std::string_view faint_ink = "#616E7C";
inline constexpr std::string_view line_grey = "#A5AFBA";
inline constexpr std::string_view fill_grey = "#E1E5EA";

}  // namespace tka::pictures
