#pragma once

#include <functional>
#include <span>
#include <vector>

#include "core/lists/merger.hpp"
#include "core/model/instance.hpp"

namespace tka::detail {

/// The undominated points of a node: a List for each key, one after another, by rising key.
using Table = std::vector<Point>;

/// The points of a table that are in a state, in any layer.
List points_in_state(List table, State state, const Rules& rules);

/// Drops the dominated points of a table given in any order, and sorts it.
void tidy(Table& table, bool exact);

/// The standard DP on tables.
class Tabulator {
 public:
  Tabulator(const Instance& instance, Trails& trails, Allowance& allowance,
            bool always_rows = false)
      : instance_(instance),
        trails_(trails),
        allowance_(allowance),
        always_rows_(always_rows),
        merger_(instance.exact, always_rows, trails, allowance) {}

  void leaf(Node node, Table& out);
  void step(List left, List right, Table& out);

  /// Like `step`, but a pair of states leads to each state that `relation` appends.
  using StateRelation = std::function<void(State, State, std::vector<State>&)>;
  void combine(List a, List b, const StateRelation& relation, Table& out);

  /// The table of `top`. `visit`, if given, sees every node's table on the way. If it keeps no
  /// trail, say so with `may_collect`, and the trails of dropped points are freed.
  Table subtree(Node top, bool may_collect,
                const std::function<void(Node, const Table&)>& visit = {});

 private:
  struct Pairing {
    Key key;
    List a;
    List b;
  };

  const Instance& instance_;
  Trails& trails_;
  Allowance& allowance_;
  bool always_rows_;
  Merger merger_;
  std::vector<Pairing> pairings_;
};

}  // namespace tka::detail
