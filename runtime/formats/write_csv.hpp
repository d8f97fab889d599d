#pragma once

#include <span>
#include <string>

#include "formats/tree_table.hpp"
#include "tka/detail/program.hpp"

namespace tka::formats {

/// An input tree and what the solver made of it.
struct Solved {
  const TreeTable* table;
  const Result<detail::Choice>* result;
};

// The text of --output. Several trees share one table, with a first column `tree` that counts
// from 1. Text that a spreadsheet would run as a formula is marked as text.

/// The input rows with a yes/no column for each chosen set, empty where a result has no sets.
std::string sets_csv(std::span<const Solved> trees, const detail::Signature& signature);
/// The columns weight and profit.
std::string frontier_csv(std::span<const Solved> trees);
/// The columns id and profit, which is empty where there is no answer.
std::string each_csv(std::span<const Solved> trees);

}  // namespace tka::formats
