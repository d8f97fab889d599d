#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "tka/number.hpp"

namespace tka {

enum class Status {
  optimal,
  feasible,  ///< an answer that is not proven best: see `bound`
  infeasible,
  unknown,  ///< a limit came before any answer
};

/// What cut a solve short.
enum class Limit { none, time, memory, stop };

/// As the command's JSON spells them.
std::string_view name_of(Status status);
std::string_view name_of(Limit limit);

struct Totals {
  Number weight;
  Number profit;
};

enum class Relation { less, at_most, equal, unequal, at_least, greater };

/// Both sides of one limit of the .tka file, for an answer.
struct LimitUse {
  int line = 0;
  std::optional<std::string> group;     ///< the value that a group's vertices share
  std::optional<std::int32_t> subtree;  ///< the vertex at the top of a limited subtree
  Number left;
  Relation relation = Relation::at_most;
  Number right;
  /// That of a limit on each subtree, path or distance.
  std::optional<std::int32_t> vertex{};
};

/// A limit that cannot be met, with both sides for the choice that comes nearest.
struct Miss : LimitUse {
  bool is_alone = true;    ///< it is missed even with no other limit on a total
  bool is_proven = false;  ///< no choice comes nearer
};

/// How much less the best answer earns if one vertex may not be a member of one set.
struct Loss {
  std::int32_t vertex = 0;
  /// Then the two below are the same, or are both absent because no answer is left.
  bool is_proven = false;
  std::optional<Number> at_least{};
  std::optional<Number> at_most{};
};

struct Stats {
  std::string method;        ///< what settled the answer: bound, limits, lists, or a Method's name
  std::string index;         ///< weight or profit; empty if no rows were needed
  std::string kernel;        ///< the vector target and the cell, as "AVX2 int32"; likewise
  std::uint64_t passes = 0;  ///< row operations
  std::uint64_t cells = 0;   ///< the cells that they wrote
  std::uint64_t pairs = 0;   ///< pairs of points that lists combined
  double seconds = 0;
  int threads = 1;  ///< the most that shared the work

  struct Technique {
    std::string_view name;
    std::uint64_t uses = 0;
  };
  /// The reductions and heuristics that were used, and how often.
  std::vector<Technique> techniques() const;
  std::array<std::uint32_t, 48> technique_counters{};  ///< what that reads
};

/// Everything that a solve finds out, apart from the answer itself.
struct Report {
  Status status = Status::unknown;
  /// No allowed choice within the capacity earns more. Absent when infeasible or not yet known.
  std::optional<Number> bound;
  /// When infeasible: the least weight of an allowed choice, or else that the tree has none.
  /// Neither is set where finding out would take long.
  std::optional<Number> least_capacity;
  bool never_holds = false;
  std::vector<Totals> frontier;             ///< by rising weight
  std::vector<std::optional<Number>> each;  ///< by vertex; absent where infeasible
  Limit limit = Limit::none;
  std::string limit_reason;  ///< a sentence for people, when a limit was reached
  Stats stats;

  // These are about the answer, where there is one.
  std::optional<Number> objective;  ///< the profit, negated if the file says `minimise`
  std::vector<LimitUse> limits;
  /// For each product along the path, by vertex: the share that gets to the vertex and past it.
  std::vector<std::vector<double>> shares;
  /// For each distance to chosen vertices, by vertex: the nearest of them, or -1 if its tree has
  /// none.
  std::vector<std::vector<std::int32_t>> centres{};
  /// With Options::importance: for each set, in the order of its members.
  std::vector<std::vector<Loss>> importance{};

  /// When infeasible: the limits on totals that cannot be met, as far as short searches tell.
  std::vector<Miss> missed{};
};

/// A report with its answer, if there is one. `Answer` is a solver's Totals and named sets.
template <class Answer>
struct Result : Report {
  std::optional<Answer> answer;

  explicit operator bool() const { return answer.has_value(); }
  /// These throw `std::bad_optional_access` when there is no answer.
  const Answer& operator*() const { return answer.value(); }
  const Answer* operator->() const { return &answer.value(); }
};

}  // namespace tka
