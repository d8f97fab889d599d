#pragma once

#include <span>
#include <string>

#include "formats/tree_table.hpp"
#include "tka/detail/program.hpp"

namespace tka::formats {

/// An input tree and what the solver made of it.
struct Solved {
  const TreeTable* table;
  std::span<const Result<detail::Choice>> results;  ///< one, or one for each budget
};

std::string share_header(std::size_t product, std::size_t products);

// The text of --output. Several trees share one table, with a first column `tree` that counts
// from 1. Text that a spreadsheet would run as a formula is marked as text.

/// The input rows with a yes/no column for each chosen set, empty where a result has no sets,
/// and a column of shares for each product along the path.
std::string sets_csv(std::span<const Solved> trees, const detail::Signature& signature);
/// The input rows with a column for each budget, and the number of budgets that choose the vertex.
/// A cell is yes or no for one chosen set, and for several names those that hold the vertex.
std::string budgets_csv(std::span<const Solved> trees, const detail::Signature& signature,
                        std::span<const Number> budgets);

/// The columns weight and profit.
std::string frontier_csv(std::span<const Solved> trees);
/// The columns id and profit, which is empty where there is no answer.
std::string each_csv(std::span<const Solved> trees);

}  // namespace tka::formats
