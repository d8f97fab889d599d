#include "command/flag_values.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cctype>
#include <cmath>
#include <string>

#include "tka/error.hpp"

namespace tka::command {

Number parse_number(std::string_view text) {
  if (const auto number = Number::parse(text)) return *number;
  throw InputError(fmt::format("'{}' is not a number such as 1500, 0.25 or 2e6", text));
}

Number parse_non_negative(std::string_view text) {
  const Number number = parse_number(text);
  if (compare(number, 0) < 0) throw InputError(fmt::format("{} is negative", text));
  return number;
}

double parse_positive(std::string_view text) {
  const double number = parse_number(text).to_double();
  if (number <= 0) throw InputError(fmt::format("{} is not above 0", text));
  return number;
}

int parse_count(std::string_view text, int min, int max) {
  const auto number = Number::parse(text);
  if (number && number->decimals() == 0 && number->digits() >= min && number->digits() <= max) {
    return static_cast<int>(number->digits());
  }
  throw InputError(fmt::format("'{}' is not a whole number from {} to {}", text, min, max));
}

std::vector<Number> parse_budgets(std::string_view text) {
  constexpr std::size_t max_budgets = 10'000;
  const std::size_t first = text.find(':');
  const std::size_t last = text.rfind(':');
  if (first == last) throw InputError("expected FROM:TO:STEP, such as 0:5000:500");
  const Number from = parse_non_negative(text.substr(0, first));
  const Number to = parse_non_negative(text.substr(first + 1, last - first - 1));
  const Number step = parse_non_negative(text.substr(last + 1));
  if (compare(step, 0) == 0) throw InputError("the step must be above 0");
  if (compare(from, to) > 0) throw InputError("FROM is above TO");
  std::vector<Number> budgets;
  for (Number budget = from; compare(budget, to) <= 0; budget = sum(budget, step)) {
    if (budgets.size() == max_budgets) {
      throw InputError(fmt::format(
          "that is over {} budgets; --frontier gives the profit at every one", max_budgets));
    }
    budgets.push_back(budget);
  }
  return budgets;
}

std::uint64_t parse_size(std::string_view text) {
  std::string rest(text);
  for (char& c : rest) c = static_cast<char>(std::toupper(static_cast<unsigned char>(c)));
  const auto drop = [&](std::string_view suffix) {
    const bool found = rest.ends_with(suffix);
    if (found) rest.resize(rest.size() - suffix.size());
    return found;
  };
  if (!drop("IB")) drop("B");
  const int shift = drop("K") ? 10 : drop("M") ? 20 : drop("G") ? 30 : drop("T") ? 40 : 0;
  drop(" ");

  const double bytes = std::ldexp(Number::parse(rest).value_or(0).to_double(), shift);
  if (bytes < 1) throw InputError(fmt::format("'{}' is not a size such as 500M or 2G", text));
  return static_cast<std::uint64_t>(std::min(bytes, 0x1p62));
}

}  // namespace tka::command
