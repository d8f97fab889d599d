#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "tka/number.hpp"

namespace tkac {

/// An answer as a result file states it.
struct Claim {
  std::map<std::string, std::vector<std::string>> chosen;
  std::optional<tka::Number> weight;
  std::optional<tka::Number> profit;
  std::optional<tka::Number> objective;
  std::optional<tka::Number> capacity;  ///< of one of several budgets
  std::optional<tka::Number> plan;      ///< its number, from 1, if it is one of several
};

/// The JSON objects of a file, or of standard input for "-": one for each tree that was solved.
/// Throws tka::InputError for anything else, and for an object with no chosen sets.
std::vector<Claim> read_claims(const std::string& file);

}  // namespace tkac
