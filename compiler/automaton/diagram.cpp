#include "automaton/diagram.hpp"

#include <algorithm>
#include <cstdint>
#include <limits>
#include <map>
#include <tuple>
#include <unordered_map>

namespace tkac {
namespace {

constexpr Variable no_variable = std::numeric_limits<Variable>::max();

/// Walks two diagrams in step. Where `split` is tested, the first takes the branch without it and
/// the second the branch with it.
class PairWalk {
 public:
  PairWalk(const Diagram& a, const Diagram& b, Variable split, const LeafJoin& join, Budget& budget)
      : a_(a), b_(b), split_(split), join_(join), budget_(budget) {}

  Diagram run() {
    visit(root_of(a_), root_of(b_));
    return std::move(result_);
  }

 private:
  int visit(int i, int j) {
    if (a_[i].variable == split_) i = a_[i].absent;
    if (b_[j].variable == split_) j = b_[j].present;
    const std::int64_t pair = (std::int64_t{i} << 32) | j;
    if (const auto known = visited_.find(pair); known != visited_.end()) return known->second;
    budget_.check_nodes(visited_.size(), Overflow::Cause::letters);
    budget_.spend(Budget::node_cost);

    const Branch x = a_[i];
    const Branch y = b_[j];
    const Variable variable =
        std::min(is_leaf(x) ? no_variable : x.variable, is_leaf(y) ? no_variable : y.variable);
    if (variable == no_variable) {
      return visited_[pair] = node({Branch::leaf, join_(x.absent, y.absent), 0});
    }
    const bool in_a = x.variable == variable;
    const bool in_b = y.variable == variable;
    const int absent = visit(in_a ? x.absent : i, in_b ? y.absent : j);
    const int present = visit(in_a ? x.present : i, in_b ? y.present : j);
    return visited_[pair] = absent == present ? absent : node({variable, absent, present});
  }

  int node(const Branch& branch) {
    const auto [entry, is_new] =
        unique_.try_emplace({branch.variable, branch.absent, branch.present}, root_of(result_) + 1);
    if (is_new) result_.push_back(branch);
    return entry->second;
  }

  const Diagram& a_;
  const Diagram& b_;
  Variable split_;
  const LeafJoin& join_;
  Budget& budget_;
  Diagram result_;
  std::unordered_map<std::int64_t, int> visited_;
  std::map<std::tuple<int, int, int>, int> unique_;
};

}  // namespace

Diagram constant_diagram(int value) { return {{Branch::leaf, value, 0}}; }

Diagram membership_diagram(Variable set) {
  return {{Branch::leaf, 0, 0}, {Branch::leaf, 1, 0}, {set, 0, 1}};
}

Diagram combine(const Diagram& a, const Diagram& b, const LeafJoin& join, Budget& budget) {
  return PairWalk(a, b, no_variable, join, budget).run();
}

Diagram relabel(const Diagram& diagram, const LeafMap& map, Budget& budget) {
  return combine(
      diagram, diagram, [&](int value, int /*same*/) { return map(value); }, budget);
}

Diagram eliminate(const Diagram& diagram, Variable variable, const LeafJoin& join, Budget& budget) {
  return PairWalk(diagram, diagram, variable, join, budget).run();
}

}  // namespace tkac
