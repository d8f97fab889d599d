#pragma once

#include <cpp11.hpp>
#include <string>
#include <vector>

#include "tka/compiler.hpp"

namespace tka::r {

/// NA is empty. R's side has made the text UTF-8.
std::vector<std::string> strings_of(SEXP texts);
/// A named list of double vectors, and of character vectors with the attribute `kind`. Its
/// attribute `index` may name a column by its number.
Frame frame_of(SEXP columns, const std::string& name);

/// Empty text is NA.
cpp11::sexp vector_of(const Frame::Cells& cells);
/// A named list.
cpp11::sexp list_of(const Frame& frame);

}  // namespace tka::r
