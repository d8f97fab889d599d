// Each pattern becomes a word automaton (Thompson's construction). The state of a vertex is the set
// of places that its children so far lead to, in all the rules whose guard it passes.

#include "automaton/rules.hpp"

#include <algorithm>
#include <utility>

#include "automaton/list_pool.hpp"

namespace tkac {
namespace {

struct Place {
  enum class Kind { child, fork, end };
  Kind kind;
  int state;  ///< that a child must take; or that the vertex can take, at an end
  std::vector<int> next;
};

class Places {
 public:
  explicit Places(Budget& budget) : budget_(budget) {}

  /// The first place of a pattern that lets a vertex take `state`.
  int add_rule(const Pattern& children, int state) {
    return add(children, add({Place::Kind::end, state, {}}));
  }

  const Place& operator[](int place) const { return places_[place]; }
  const std::vector<int>& members(int set) const { return sets_[set]; }

  /// Numbers the set of places that `pending` leads to with no child, forks left out.
  int closure(std::vector<int> pending) {
    ++visit_;
    last_visit_.resize(places_.size());
    std::vector<int> reached;
    while (!pending.empty()) {
      const int place = pending.back();
      pending.pop_back();
      budget_.spend(Budget::entry_cost);
      if (std::exchange(last_visit_[place], visit_) == visit_) continue;
      const Place& here = places_[place];
      if (here.kind == Place::Kind::fork) {
        pending.insert(pending.end(), here.next.begin(), here.next.end());
      } else {
        reached.push_back(place);
      }
    }
    std::ranges::sort(reached);
    return reached.empty() ? dead : sets_.number(reached);
  }

 private:
  int add(Place place) {
    budget_.check_nodes(places_.size(), Overflow::Cause::states);
    budget_.spend(Budget::node_cost);
    places_.push_back(std::move(place));
    return static_cast<int>(places_.size()) - 1;
  }

  /// The first place of a pattern that goes on to `next`.
  int add(const Pattern& pattern, int next) {
    budget_.spend(Budget::entry_cost);
    if (pattern.kind == Pattern::Kind::state)
      return add({Place::Kind::child, pattern.state, {next}});
    if (pattern.kind == Pattern::Kind::repeat) return add_repeat(pattern, next);
    if (pattern.kind == Pattern::Kind::sequence) {
      for (std::size_t i = pattern.parts.size(); i-- > 0;) next = add(pattern.parts[i], next);
      return next;
    }
    Place fork{Place::Kind::fork, 0, {}};
    for (const Pattern& part : pattern.parts) fork.next.push_back(add(part, next));
    return add(std::move(fork));
  }

  int add_repeat(const Pattern& pattern, int next) {
    const Pattern& part = pattern.parts.front();
    std::int64_t required = pattern.min;
    int first = next;
    if (pattern.max == Pattern::unbounded) {
      const int loop = add({Place::Kind::fork, 0, {next}});
      const int body = add(part, loop);
      places_[loop].next.push_back(body);
      // The loop doubles as the last required copy, so that nested `+` does not grow.
      first = required-- > 0 ? body : loop;
    }
    for (std::int64_t copies = pattern.min; copies < pattern.max; ++copies) {
      first = add({Place::Kind::fork, 0, {add(part, first), next}});
    }
    for (; required > 0; --required) {
      const int longer = add(part, first);
      if (longer == first) break;
      first = longer;
    }
    return first;
  }

  Budget& budget_;
  std::vector<Place> places_;
  ListPool sets_;
  std::vector<std::int64_t> last_visit_;
  std::int64_t visit_ = 0;
};

Diagram first_places(const RuleSet& rules, const std::vector<Diagram>& guards, Places& places,
                     Budget& budget) {
  Diagram letters = constant_diagram(dead);
  for (std::size_t i = 0; i < guards.size(); ++i) {
    const int first = places.add_rule(rules.rules[i].children, rules.rules[i].state);
    const auto add_if_passed = [&](int set, int passes) {
      if (passes == 0) return set;
      std::vector<int> more = set == dead ? std::vector<int>{} : places.members(set);
      more.push_back(first);
      return places.closure(std::move(more));
    };
    letters = combine(letters, guards[i], add_if_passed, budget);
  }
  return letters;
}

}  // namespace

DeterminisedRules determinise_rules(const RuleSet& rules, const std::vector<Diagram>& guards,
                                    Budget& budget) {
  Places places(budget);
  ListPool views;
  const auto view = [&](int set) {
    std::vector<int> states;
    for (const int place : places.members(set)) {
      if (places[place].kind == Place::Kind::end) states.push_back(places[place].state);
    }
    std::ranges::sort(states);
    states.erase(std::unique(states.begin(), states.end()), states.end());
    return states.empty() ? dead : views.number(states);
  };
  const auto step = [&](int set, int child) {
    std::vector<int> next;
    budget.spend(8 * places.members(set).size());
    for (const int place : places.members(set)) {
      const Place& here = places[place];
      if (here.kind == Place::Kind::child && std::ranges::binary_search(views[child], here.state)) {
        next.push_back(here.next.front());
      }
    }
    return places.closure(std::move(next));
  };
  const auto accepts = [&](int set) { return view(set) != dead; };
  const Recipe recipe{first_places(rules, guards, places, budget),
                      places.closure({places.add_rule(rules.roots, 0)}), view, step, accepts};

  std::vector<int> view_numbers;
  DeterminisedRules result{explore(recipe, budget, &view_numbers), {}};
  for (const int number : view_numbers) result.rule_states.push_back(views[number]);
  return result;
}

}  // namespace tkac
