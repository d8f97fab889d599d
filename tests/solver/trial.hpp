#pragma once

// Seeded inputs for the solver, and what it means for a result to be right.

#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "formula/constraint.hpp"
#include "plan/linked_program.hpp"
#include "solver/constraints.hpp"
#include "support/random.hpp"

namespace tkac::testing {

using Outcome = tka::Result<tka::detail::Choice>;

struct Input {
  tka::Tree tree;
  std::vector<std::vector<std::int64_t>> columns;
  Memberships labels;
};

using Solver = std::function<Outcome(const Input&, const tka::Capacity&, const tka::Options&)>;

/// A constraint, ready to be solved by the interpreter.
struct Subject {
  explicit Subject(const std::string& source);
  Outcome solve(const Input& input, const tka::Capacity& capacity,
                const tka::Options& options) const;
  bool can_be_divided() const;

  std::string text;
  Constraint constraint;
  LinkedProgram linked;
  const tka::detail::Signature& signature = linked.program().signature;
};

/// Null for a random constraint that is too large.
std::unique_ptr<Subject> subject_for(const std::string& text);

/// Weights of up to `top`, with zeros; profits that may be negative, tie with the weights, or be
/// huge.
Input random_input(Random& random, const Subject& subject, tka::Tree tree, std::int64_t top);
tka::Capacity random_capacity(Random& random, const Subject& subject, const Input& input);
/// A mode, with neither method nor index.
tka::Options random_mode(Random& random, const tka::Capacity& capacity,
                         std::int64_t profit_in_reach);

using WeightAndProfit = std::pair<std::int64_t, std::int64_t>;

WeightAndProfit totals_of(const Subject& subject, const Input& input, const Memberships& sets);
/// Checks that the answer's sets add up to its totals and fit the capacity, and returns them.
Memberships checked_sets(const Subject& subject, const Input& input, const tka::Capacity& capacity,
                         const Outcome& outcome);

/// Checks that at each budget `near` earns all but `epsilon` of `exact`, and never more.
void check_is_near(const std::vector<tka::Totals>& near, const std::vector<tka::Totals>& exact,
                   double epsilon);

/// The seeds of a test: `count` of them, or TKA_SEEDS times as many, from TKA_FIRST_SEED.
std::vector<std::uint64_t> seeds(int count);

}  // namespace tkac::testing
