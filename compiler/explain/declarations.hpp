#pragma once

// A signature, back in the language's own syntax.

#include <string>

#include "model/machine.hpp"

namespace tkac {

std::string declaration(const Signature& signature, const Signature::ChosenSet& set);
std::string declaration(const Signature::Label& label);

/// Bare if it is a word, else quoted.
std::string column_text(const std::string& column);

}  // namespace tkac
