#pragma once

#include <cstdint>
#include <string_view>
#include <vector>

#include "tka/number.hpp"

namespace tka::command {

// Each of these reads the text of a flag, or throws InputError with what it expected.

Number parse_number(std::string_view text);
Number parse_non_negative(std::string_view text);
double parse_positive(std::string_view text);
int parse_count(std::string_view text, int min, int max);
/// FROM:TO:STEP.
std::vector<Number> parse_budgets(std::string_view text);
/// Bytes, with an optional K, M, G or T, in powers of 1024: "20M", "1.5 GiB".
std::uint64_t parse_size(std::string_view text);

}  // namespace tka::command
