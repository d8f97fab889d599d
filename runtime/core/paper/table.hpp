#pragma once

#include <functional>
#include <span>

#include "core/labels/merger.hpp"
#include "core/model/instance.hpp"

namespace tka::detail {

/// The undominated labels of a node: a Pareto list for each key, one after another, by rising key.
template <class Int>
using BasicTable = Vector<BasicParetoLabel<Int>>;
using Table = BasicTable<std::int64_t>;

/// The labels of a table that are in a state, in any layer.
template <class Int>
BasicList<Int> labels_in_state(BasicList<Int> table, State state, const Rules& rules);

/// Drops the dominated labels of a table given in any order, and sorts it.
template <class Int>
void tidy(BasicTable<Int>& table, bool exact_weight);

/// The standard DP on tables.
template <class Int>
class Tabulator {
 public:
  Tabulator(const BasicInstance<Int>& instance, Trails& trails, Allowance& allowance,
            bool always_rows = false)
      : instance_(instance),
        trails_(trails),
        allowance_(allowance),
        always_rows_(always_rows),
        merger_(instance.exact_weight, always_rows, trails, allowance) {}

  void leaf(Node node, BasicTable<Int>& out);
  void step(BasicList<Int> left, BasicList<Int> right, BasicTable<Int>& out);

  /// Like `step`, but a pair of states leads to each state that `relation` appends.
  using StateRelation = std::function<void(State, State, Vector<State>&)>;
  void combine(BasicList<Int> a, BasicList<Int> b, const StateRelation& relation,
               BasicTable<Int>& out);

  /// The table of `top`. `visit`, if given, sees every node's table on the way. If it keeps no
  /// trail, say so with `may_collect`, and the trails of dropped labels are freed.
  BasicTable<Int> subtree(Node top, bool may_collect,
                          const std::function<void(Node, const BasicTable<Int>&)>& visit = {});

 private:
  struct Pairing {
    Key key;
    BasicList<Int> a;
    BasicList<Int> b;
  };

  void sort_pairings();

  const BasicInstance<Int>& instance_;
  Trails& trails_;
  Allowance& allowance_;
  bool always_rows_;
  Merger<Int> merger_;
  Vector<Pairing> pairings_;
};

}  // namespace tka::detail
