#pragma once

#include <string>

namespace tka::formats {

// From other encodings to UTF-8, by iconv or by the code pages of Windows.

bool can_convert_from(const std::string& encoding);

/// Appends to `text` up to the first line with a fault, and tells whether there was none.
bool convert_to_utf8(const std::string& encoding, std::string& bytes, std::string& text);

}  // namespace tka::formats
