#pragma once

#include <string>

#include "formats/read_options.hpp"
#include "formats/sheet.hpp"

namespace tka::formats {

/// For rows that lack one of the link headers: a sentence with the flags that would read them as a
/// tree, as far as their cells show.
std::string layout_advice(const Sheet& sheet, const ReadOptions& options);

}  // namespace tka::formats
