#pragma once

// A compiled constraint, as the runtime sees it. Generated solvers spell these types out, and users
// check those files in: so add fields only at the end, with a default, and change none.

#include <cstdint>
#include <span>
#include <string_view>
#include <vector>

#include "tka/tka.hpp"

namespace tka::detail {

inline constexpr int max_chosen_sets = 16;  // named and hidden together
inline constexpr int max_labels = 64;

/// What a member of a set costs or earns: an expression of the model, or else a column, or else a
/// constant.
struct Amount {
  int column = -1;
  std::int64_t constant = 0;
  std::int32_t expression = -1;
};

struct ChosenSet {
  std::string_view name;
  Amount costs;
  Amount earns;
};

struct Label {
  std::string_view name;
  std::string_view column;
  std::span<const std::string_view> values;  ///< empty for a yes/no column
};

/// What a constraint reads and what it chooses.
struct Signature {
  std::string_view name;                      ///< the .tka file's stem
  std::span<const std::string_view> columns;  ///< numeric columns, each once
  std::span<const ChosenSet> sets;
  std::span<const Label> labels;
};

using Relation = tka::Relation;

using State = std::int32_t;
inline constexpr State dead = -1;

/// A node of the decision diagram from a vertex's letter to its first state. Variables number the
/// chosen sets, then the hidden sets, then the labels. A leaf has no variable and holds its state,
/// perhaps `dead`, in `absent`.
struct Branch {
  static constexpr std::int32_t leaf = -1;
  std::int32_t variable;
  std::int32_t absent;
  std::int32_t present;
};

/// A vertex in state `left` that absorbs its next child, in state `right`, goes to `result`.
struct Transition {
  State left;
  State right;
  State result;
};

/// A condition on the size of a set, carried as a second index of the rows instead of as states.
struct Counter {
  int variable;
  Relation relation;
  std::int64_t bound;
  std::int64_t modulus = 0;  ///< if not 0, the size is taken modulo this
};

constexpr bool has_upper_limit(const Counter& counter) {
  return counter.modulus == 0 && counter.relation <= Relation::equal;
}

/// A deterministic stepwise automaton with live states only. An invisible top vertex starts in
/// `top` and absorbs the roots; no other vertex ever has one of its states. Hidden sets are chosen
/// like the named ones, for free, and are not reported.
struct Automaton {
  int states = 0;
  int hidden_sets = 0;
  std::span<const Branch> letters;  ///< the last node is the root
  std::span<const Transition> transitions;
  State top = dead;
  std::span<const State> accepting;
  std::span<const Counter> counters;
  bool order_matters = true;
};

struct Model;
struct Plan;

struct Program {
  Signature signature;
  Automaton automaton;
  const Plan* plan = nullptr;
  const Model* model = nullptr;  ///< none for a file with no numbers
  /// Where small counts have become states: the same with counters, for Method::divide.
  const Program* with_counters = nullptr;
};

/// An answer with its sets in the signature's order, each by rising vertex. No sets if value-only.
struct Choice : Totals {
  std::vector<std::vector<Vertex>> sets;
};

/// `columns` and `labels` follow the signature.
Result<Choice> solve(const Program& program, const Tree& tree, std::span<const Numbers> columns,
                     std::span<const Flags> labels, const Capacity& capacity,
                     const Options& options);

/// The whole command of a solver generated with `--main`. It lives in the tka-cli library.
int solver_main(const Program& program, int argc, const char* const* argv);

}  // namespace tka::detail
