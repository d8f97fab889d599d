#include "verify/tied_sets.hpp"

#include <algorithm>

#include "automaton/compile.hpp"
#include "tka/error.hpp"

namespace tkac {

// The automaton of the ties accepts exactly one choice of the hidden sets. A pass up finds the
// states that each vertex can reach, each with one way to it, and a pass down follows the accepting
// one.
namespace {

struct Reached {
  State state;
  std::uint16_t sets = 0;  ///< of the vertex that is in the state
  int earlier = -1;        ///< the vertex before its last child
  int child = -1;
};

class TiedRun {
 public:
  TiedRun(const Stepwise& automaton, const Memberships& labels)
      : automaton_(automaton), labels_(labels) {}

  void find(const tka::Tree& tree, std::size_t first_tied, int tied_sets,
            std::vector<std::uint16_t>& sets) {
    finished_.resize(tree.size());
    for (std::size_t i = tree.size(); i-- > 0;) {
      const tka::Vertex vertex = tree.top_down()[i];
      const int first = end();
      for (unsigned tied = 0; tied < 1U << tied_sets; ++tied) {
        const auto all = static_cast<std::uint16_t>(sets[vertex] | tied << first_tied);
        add(first, {first_state(vertex, all), all});
      }
      finished_[vertex] = absorb({first, end()}, tree.children(vertex));
    }
    reached_.push_back({automaton_.top});
    const auto [first, last] = absorb({end() - 1, end()}, tree.roots());
    int top = first;
    while (top < last && !automaton_.accepts(reached_[top].state)) ++top;
    if (top == last) throw tka::InternalError("a formula under a sum has no set");

    std::vector<int> taken(tree.size());
    const auto hand_down = [&](int at, std::span<const tka::Vertex> children) {
      for (std::size_t i = children.size(); i-- > 0; at = reached_[at].earlier)
        taken[children[i]] = reached_[at].child;
    };
    hand_down(top, tree.roots());
    for (const tka::Vertex vertex : tree.top_down()) {
      sets[vertex] = reached_[taken[vertex]].sets;
      hand_down(taken[vertex], tree.children(vertex));
    }
  }

 private:
  using Range = std::pair<int, int>;

  int end() const { return static_cast<int>(reached_.size()); }

  State first_state(tka::Vertex vertex, unsigned sets) const {
    Branch node = automaton_.letters.back();
    while (!is_leaf(node)) {
      const bool is_member = node.variable < first_label_variable
                                 ? (sets >> node.variable & 1U) != 0
                                 : labels_[node.variable - first_label_variable][vertex];
      node = automaton_.letters[is_member ? node.present : node.absent];
    }
    return node.absent;
  }

  void add(int first, const Reached& added) {
    if (added.state != dead &&
        std::ranges::count(std::span(reached_).subspan(first), added.state, &Reached::state) == 0) {
      reached_.push_back(added);
    }
  }

  Range absorb(Range own, std::span<const tka::Vertex> children) {
    for (const tka::Vertex child : children) {
      const int first = end();
      for (int a = own.first; a < own.second; ++a) {
        for (int b = finished_[child].first; b < finished_[child].second; ++b) {
          add(first, {automaton_.step(reached_[a].state, automaton_.view_of(reached_[b].state)),
                      reached_[a].sets, a, b});
        }
      }
      own = {first, end()};
    }
    return own;
  }

  const Stepwise& automaton_;
  const Memberships& labels_;
  std::vector<Reached> reached_;
  std::vector<Range> finished_;  // by vertex
};

}  // namespace

std::vector<std::uint16_t> with_tied_sets(const Constraint& constraint, const tka::Tree& tree,
                                          const Memberships& labels, const Memberships& chosen,
                                          const Limits& limits) {
  std::vector<std::uint16_t> sets(tree.size());
  for (std::size_t set = 0; set < chosen.size(); ++set) {
    for (std::size_t vertex = 0; vertex < sets.size(); ++vertex) {
      if (chosen[set][vertex]) sets[vertex] |= static_cast<std::uint16_t>(1U << set);
    }
  }
  const int tied_sets = constraint.signature.numbers.tied_sets;
  if (tied_sets == 0) return sets;
  Budget budget(limits);
  const Stepwise ties =
      compile_ties(*constraint.logic, SetVariables::of(constraint.signature), budget);
  TiedRun(ties, labels).find(tree, chosen.size(), tied_sets, sets);
  return sets;
}

}  // namespace tkac
