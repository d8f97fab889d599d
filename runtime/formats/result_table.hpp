#pragma once

#include <span>
#include <string>

#include "formats/table_writer.hpp"
#include "formats/tree_table.hpp"
#include "tka/detail/program.hpp"

namespace tka::formats {

/// An input tree and what the solver made of it.
struct Solved {
  const TreeTable* table;
  std::span<const Result<detail::Choice>> results;  ///< one, or one for each budget or plan
};

std::string share_header(std::size_t product, std::size_t products);

// The tables of --output. Several trees share one, with a first column `tree` that counts from 1.

/// The input rows with a yes/no column for each chosen set, empty where a result has no sets,
/// a column of shares for each product along the path, one of centres for each distance, and two
/// for each set that has losses: the number, and a note where there is none.
void write_sets(std::span<const Solved> trees, const detail::Signature& signature,
                TableWriter& out);
/// The input rows with a column for each budget, and the number of budgets that choose the vertex.
/// A cell is yes or no for one chosen set, and for several names those that hold the vertex.
void write_budgets(std::span<const Solved> trees, const detail::Signature& signature,
                   std::span<const Number> budgets, TableWriter& out);

/// The same with a column for each plan, and then the first one's losses.
void write_plans(std::span<const Solved> trees, const detail::Signature& signature,
                 TableWriter& out);

/// The columns weight and profit.
void write_frontier(std::span<const Solved> trees, TableWriter& out);
/// The columns id and profit, which is empty where there is no answer.
void write_each(std::span<const Solved> trees, TableWriter& out);

}  // namespace tka::formats
