#include "explain/top_down.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <map>
#include <set>
#include <utility>

#include "automaton/list_pool.hpp"
#include "automaton/stepwise.hpp"
#include "explain/guard.hpp"
#include "explain/regex.hpp"
#include "source/names.hpp"

namespace tkac {
namespace {

constexpr std::size_t max_parts_in_a_name = 2;

/// `out` for `out_2`.
std::string without_number(const std::string& name) {
  const std::size_t end = name.find_last_not_of("0123456789");
  return end > 0 && end + 1 < name.size() && name[end] == '_' ? name.substr(0, end) : name;
}

/// The machine's table, with one view for each distinct column.
Stepwise table_of(const Machine& machine, Budget& budget) {
  const auto states = static_cast<std::size_t>(machine.states());
  budget.spend(Budget::entry_cost * machine.transitions.size());
  std::vector<std::vector<int>> columns(states);
  for (const auto& [left, right, result] : machine.transitions) {
    columns[right].insert(columns[right].end(), {left, result});
  }
  Stepwise table;
  table.rows.resize(states);
  ListPool views;
  for (std::size_t state = 0; state < states; ++state) {
    if (!columns[state].empty()) table.rows[state].view = views.number(columns[state]);
  }
  table.views = views.size();
  for (Stepwise::Row& row : table.rows) row.next.assign(table.views, dead);
  for (const auto& [left, right, result] : machine.transitions) {
    table.rows[left].next[table.view_of(right)] = result;
  }
  return table;
}

/// For each state, which states accept the same sequences of children, if those must end in `goal`.
/// Index 0 is for `dead`, whose block is 0.
std::vector<int> blocks_towards(const Stepwise& table, const std::vector<bool>& goal,
                                Budget& budget) {
  std::vector<int> blocks(table.rows.size() + 1);
  for (State state = 0; state < table.states(); ++state) blocks[state + 1] = goal[state] ? 1 : 0;
  for (int count = 0;;) {
    ListPool rows;
    std::vector<int> refined;
    for (State state = dead; state < table.states(); ++state) {
      std::vector<int> row{blocks[state + 1]};
      for (int view = 0; view < table.views; ++view)
        row.push_back(blocks[table.step(state, view) + 1]);
      budget.spend(Budget::entry_cost + 2 * row.size());
      refined.push_back(rows.number(row));
    }
    blocks = std::move(refined);
    if (std::exchange(count, rows.size()) == rows.size()) return blocks;
  }
}

class RuleWriter {
 public:
  RuleWriter(const Machine& machine, Budget& budget)
      : machine_(machine), budget_(budget), table_(table_of(machine, budget)) {
    names_.claim("start");
    for (const Machine::RuleState& named : machine.rule_states) {
      std::vector<int> views;
      for (const State state : named.states) views.push_back(table_.view_of(state));
      std::ranges::sort(views);
      views.erase(std::unique(views.begin(), views.end()), views.end());
      given_names_.emplace(views, names_.claim(named.name));
    }
  }

  TopDownRules write() {
    std::vector<bool> goal(table_.rows.size());
    for (const State state : machine_.accepting) goal[state] = true;
    out_.roots = children(machine_.top, goal, blocks_towards(table_, goal, budget_));
    for (int next = 0; next < sets_.size(); ++next) add_rules(next);
    return std::move(out_);
  }

 private:
  void add_rules(int set) {
    std::vector<bool> goal(table_.rows.size());
    for (State state = 0; state < table_.states(); ++state) {
      goal[state] = std::ranges::binary_search(sets_[set], table_.view_of(state));
    }
    const std::vector<int> blocks = blocks_towards(table_, goal, budget_);
    std::map<int, std::vector<State>> alike;
    for (const State first : first_states(machine_)) {
      if (blocks[first + 1] != 0) alike[blocks[first + 1]].push_back(first);
    }
    for (const auto& [block, firsts] : alike) {
      std::string pattern = children(firsts.front(), goal, blocks);
      out_.rules.push_back(
          {out_.states[set], guard_text(machine_, firsts, budget_), std::move(pattern)});
    }
  }

  /// The sequences of children that take a vertex from `first` into `goal`.
  std::string children(State first, const std::vector<bool>& goal, const std::vector<int>& blocks) {
    WordGraph graph;
    std::vector<State> nodes{first};
    std::map<int, int> node_of_block{{blocks[first + 1], 0}};
    for (int from = 0; from < std::ssize(nodes); ++from) {
      graph.is_final.push_back(goal[nodes[from]]);
      budget_.spend(Budget::entry_cost * static_cast<std::size_t>(table_.views));
      std::map<int, std::vector<int>> views_by_target;
      for (int view = 0; view < table_.views; ++view) {
        const State next = table_.step(nodes[from], view);
        if (blocks[next + 1] == 0) continue;
        const auto [target, is_new] = node_of_block.try_emplace(blocks[next + 1], nodes.size());
        if (is_new) nodes.push_back(next);
        views_by_target[target->second].push_back(view);
      }
      for (const auto& [to, views] : views_by_target)
        graph.edges.push_back({from, to, symbols(views)});
    }
    return pattern_text(graph, budget_);
  }

  /// One state for all the views. Such sets can be exponentially many, so past a point each view is
  /// written on its own.
  std::vector<std::string> symbols(const std::vector<int>& views) {
    if (sets_.size() < 4 * table_.views) return {state_for(views)};
    std::vector<std::string> each;
    each.reserve(views.size());
    for (const int view : views) each.push_back(state_for({view}));
    return each;
  }

  std::string state_for(const std::vector<int>& views) {
    const int set = sets_.number(views);
    if (set == std::ssize(out_.states)) {
      const auto given = given_names_.find(views);
      out_.states.push_back(given != given_names_.end() ? given->second
                                                        : names_.claim(describe(views)));
    }
    return out_.states[set];
  }

  /// By the kinds of state that it holds or, if those are many, by the kinds that it lacks.
  std::string describe(const std::vector<int>& views) const {
    if (std::ssize(views) == table_.views) return "any";
    std::set<std::string> held;
    std::set<std::string> lacking;
    for (State state = 0; state < table_.states(); ++state) {
      if (table_.view_of(state) == dead) continue;
      const bool is_held = std::ranges::binary_search(views, table_.view_of(state));
      (is_held ? held : lacking).insert(without_number(machine_.state_names[state]));
    }
    if (held.size() <= max_parts_in_a_name) return fmt::to_string(fmt::join(held, "_or_"));
    if (lacking.size() == 1 && !held.contains(*lacking.begin()))
      return "any_but_" + *lacking.begin();
    return "mixed";
  }

  const Machine& machine_;
  Budget& budget_;
  Stepwise table_;
  NamePool names_;
  std::map<std::vector<int>, std::string> given_names_;
  ListPool sets_;
  TopDownRules out_;
};

}  // namespace

std::optional<TopDownRules> top_down_rules(const Machine& machine) {
  if (machine.states() == 0) return TopDownRules{};
  try {
    Budget budget = Budget::trial(machine.states());
    return RuleWriter(machine, budget).write();
  } catch (const Overflow&) {
    return {};
  }
}

}  // namespace tkac
