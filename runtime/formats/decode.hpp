#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "formats/read_options.hpp"

namespace tka::formats {

bool is_known(const Encoding& encoding);

bool has_byte_order_mark(std::string_view bytes);

/// A file's bytes as valid UTF-8 with no byte-order mark and no NUL. A mark decides the encoding,
/// then `encoding`, then an XML declaration. Failing those, what is not UTF-8 is taken as
/// Windows-1252, with a warning. Throws InputError for an empty or binary file.
std::string decode(std::string bytes, const std::string& file,
                   const std::optional<Encoding>& encoding, Warnings& warnings);

}  // namespace tka::formats
