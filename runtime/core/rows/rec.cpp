#include "core/rows/rec.hpp"

#include <algorithm>
#include <map>

namespace tka::detail {
namespace {

using States = Vector<State>;

struct RightHandSide {
  States left;
  States right;
};

/// Left states that allow the same right states share a right-hand side.
Vector<RightHandSide> right_hand_sides(const Rules& rules, const States& wanted) {
  std::map<States, States> lefts_by_rights;
  for (State left = 0; left < rules.states(); ++left) {
    States rights;
    for (State right = 0; right < rules.states(); ++right) {
      if (std::ranges::binary_search(wanted, rules.next_state(left, right)))
        rights.push_back(right);
    }
    if (!rights.empty()) lefts_by_rights[rights].push_back(left);
  }
  Vector<RightHandSide> sides;
  sides.reserve(lefts_by_rights.size());
  for (const auto& [rights, lefts] : lefts_by_rights) sides.push_back({lefts, rights});
  return sides;
}

/// A call in progress. The recursion is as deep as the tree, so it keeps its own stack.
struct Call {
  Node node;
  const Vector<RightHandSide>* sides;
  LazyRow input;
  LazyRow best{};
  std::size_t returns = 0;  // two for each right-hand side: left, then right
};

}  // namespace

LazyRow accepting_row_by_rec(Hlrec& hlrec, Context& context) {
  const Curried& tree = *hlrec.instance().tree;
  const Rules& rules = *hlrec.instance().rules;
  Algebra& algebra = hlrec.algebra();
  std::map<States, Vector<RightHandSide>> known;
  Vector<Call> stack;

  // Gives the result at once for a leaf, or opens a call and gives nothing.
  const auto call = [&](Node node, const States& wanted, LazyRow input) -> std::optional<LazyRow> {
    algebra.compute(input);
    if (!input) return input;
    if (tree.is_leaf(node)) {
      return algebra.extend(input, hlrec.light_subtrees().labels_for(node, wanted),
                            hlrec.light_subtrees().reach(node));
    }
    auto [sides, is_new] = known.try_emplace(wanted);
    if (is_new) sides->second = right_hand_sides(rules, wanted);
    stack.push_back({node, &sides->second, std::move(input)});
    return {};
  };

  const auto accepting = hlrec.moves().wants(hlrec.moves().plan().accepting)[0];
  auto returned = call(tree.root(), States(accepting.begin(), accepting.end()), algebra.unit());
  for (std::uint64_t turns = 0; !stack.empty(); ++turns) {
    if (turns % 4096 == 0) context.deadline.poll();
    Call& top = stack.back();
    if (returned && ++top.returns % 2 == 1) {
      returned =
          call(tree.right(top.node), (*top.sides)[top.returns / 2].right, std::move(*returned));
      continue;
    }
    if (returned) {
      top.best = algebra.max(top.best, *std::exchange(returned, std::nullopt));
      algebra.compute(top.best);
    }
    if (top.returns < 2 * top.sides->size()) {
      returned = call(tree.left(top.node), (*top.sides)[top.returns / 2].left, top.input);
    } else {
      returned = std::move(top.best);
      stack.pop_back();
    }
  }
  return returned.value_or(LazyRow());
}

}  // namespace tka::detail
