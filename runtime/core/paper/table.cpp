#include "core/paper/table.hpp"

#include <algorithm>
#include <numeric>
#include <tuple>

#include "core/labels/pareto.hpp"

namespace tka::detail {
namespace {

template <class Int>
Vector<BasicList<Int>> lists_of(BasicList<Int> table) {
  Vector<BasicList<Int>> lists;
  while (!table.empty()) {
    const auto end =
        std::ranges::upper_bound(table, table.front().tag, {}, &BasicParetoLabel<Int>::tag);
    lists.emplace_back(table.begin(), end);
    table = BasicList<Int>(end, table.end());
  }
  return lists;
}

}  // namespace

template <class Int>
BasicList<Int> labels_in_state(BasicList<Int> table, State state, const Rules& rules) {
  const auto begin =
      std::ranges::lower_bound(table, rules.key(state, 0), {}, &BasicParetoLabel<Int>::tag);
  return {begin, std::ranges::lower_bound(begin, table.end(), rules.key(state + 1, 0), {},
                                          &BasicParetoLabel<Int>::tag)};
}

template <class Int>
void tidy(BasicTable<Int>& table, bool exact_weight) {
  if (table.size() < 2) return;
  std::ranges::sort(table, [](const BasicParetoLabel<Int>& a, const BasicParetoLabel<Int>& b) {
    return std::tie(a.tag, a.weight, b.profit, a.trail) <
           std::tie(b.tag, b.weight, a.profit, b.trail);
  });
  using Point = BasicParetoLabel<Int>;
  Point* out = table.data();
  for (auto first = table.begin(), end = first; first != table.end(); first = end) {
    end = std::find_if(first, table.end(), [&](const Point& own) { return own.tag != first->tag; });
    out = merge_pareto(ShiftedList<Point>{{first, end}}, ShiftedList<Point>{},
                       dominance_for(exact_weight), out);
  }
  table.resize(static_cast<std::size_t>(out - table.data()));
}

template <class Int>
void Tabulator<Int>::leaf(Node node, BasicTable<Int>& out) {
  out.clear();
  for (const auto& option : instance_.options_at(node)) {
    const Trail trail = trails_.single(instance_.tree->vertex(node), option.sets);
    out.push_back({option.weight, option.profit, trail, option.key});
  }
  tidy(out, instance_.exact_weight);
}

template <class Int>
void Tabulator<Int>::step(BasicList<Int> left, BasicList<Int> right, BasicTable<Int>& out) {
  const Rules& rules = *instance_.rules;
  constexpr std::size_t few_pairs = 96;  // fewer are sorted sooner than merged
  if (always_rows_ || left.size() * right.size() > few_pairs) {
    const auto next = [&](State x, State y, Vector<State>& results) {
      results.push_back(rules.next_state(x, y));
    };
    return combine(left, right, next, out);
  }
  allowance_.spend(label_cost<Int> * static_cast<double>(30 + 15 * left.size() * right.size()));
  allowance_.context().stats.pairs += left.size() * right.size();
  out.clear();
  // Until the survivors are known, a label's trail is the number of its pair.
  for (std::size_t i = 0; i < left.size(); ++i) {
    for (std::size_t j = 0; j < right.size(); ++j) {
      const Key key = rules.next(left[i].tag, right[j].tag);
      if (key == dead || left[i].weight > instance_.capacity - right[j].weight) continue;
      out.push_back({left[i].weight + right[j].weight, left[i].profit + right[j].profit,
                     static_cast<Trail>(i << 16 | j), key});
    }
  }
  tidy(out, instance_.exact_weight);
  for (BasicParetoLabel<Int>& label : out) {
    label.trail = trails_.join(left[label.trail >> 16].trail, right[label.trail & 0xffff].trail);
  }
}

// Many are counted into place, which is linear, and can be interrupted.
template <class Int>
void Tabulator<Int>::sort_pairings() {
  const auto keys = static_cast<std::size_t>(instance_.rules->keys());
  // With more, a counting sort mostly visits empty keys.
  constexpr std::size_t keys_per_pairing = 16;
  if (pairings_.size() < keys / keys_per_pairing) {
    std::ranges::stable_sort(pairings_, {}, &Pairing::key);
    return;
  }
  Context& context = allowance_.context();
  context.memory.need(static_cast<double>(2 * pairings_.size() * sizeof(Pairing)), "the lists");
  Vector<std::size_t> place(keys + 1);
  for (const Pairing& pairing : pairings_) ++place[static_cast<std::size_t>(pairing.key) + 1];
  std::partial_sum(place.begin(), place.end(), place.begin());
  Vector<Pairing> sorted;
  sorted.reserve(pairings_.size());
  for (const Pairing& pairing : pairings_) {
    context.deadline.tick(sizeof(Pairing));
    sorted.push_back(pairing);
  }
  for (const Pairing& pairing : sorted) {
    context.deadline.tick(sizeof(Pairing));
    pairings_[place[static_cast<std::size_t>(pairing.key)]++] = pairing;
  }
}

template <class Int>
void Tabulator<Int>::combine(BasicList<Int> a, BasicList<Int> b, const StateRelation& relation,
                             BasicTable<Int>& out) {
  const Rules& rules = *instance_.rules;
  const Vector<BasicList<Int>> lists_of_b = lists_of(b);
  Vector<State> results;
  pairings_.clear();
  for (const BasicList<Int> x : lists_of(a)) {
    allowance_.spend(static_cast<double>(20 * lists_of_b.size()));
    for (const BasicList<Int> y : lists_of_b) {
      results.clear();
      relation(rules.state_of(x.front().tag), rules.state_of(y.front().tag), results);
      for (const State state : results) {
        const Key key = rules.joined(state, x.front().tag, y.front().tag);
        if (key == dead) continue;
        allowance_.context().make_room(pairings_, 1, "the lists");
        pairings_.push_back({key, x, y});
      }
    }
  }
  sort_pairings();

  out.clear();
  const LabelFilter<Int> filter{.max_weight = instance_.capacity};
  for (std::size_t i = 0; i < pairings_.size(); ++i) {
    const Key key = pairings_[i].key;
    merger_.add(pairings_[i].a, pairings_[i].b, {}, filter);
    if (i + 1 < pairings_.size() && pairings_[i + 1].key == key) continue;
    const std::size_t first = out.size();
    merger_.finish(out);
    for (BasicParetoLabel<Int>& label : std::span(out).subspan(first)) label.tag = key;
  }
}

template <class Int>
BasicTable<Int> Tabulator<Int>::subtree(
    Node top, bool may_collect, const std::function<void(Node, const BasicTable<Int>&)>& visit) {
  const Curried& tree = *instance_.tree;
  TrailSweeper sweeper(trails_);
  Vector<BasicTable<Int>> stack;
  BasicTable<Int> next;
  for (Node node = tree.first(top); node <= top; ++node) {
    if (tree.is_leaf(node)) {
      leaf(node, stack.emplace_back());
    } else {
      const BasicTable<Int>& light = stack.back();
      BasicTable<Int>& heavy = stack[stack.size() - 2];
      tree.heavy_is_left(node) ? step(heavy, light, next) : step(light, heavy, next);
      heavy.swap(next);
      stack.pop_back();
    }
    if (visit) visit(node, stack.back());
    if (may_collect) sweeper.sweep_if_due(stack);
    std::size_t labels = next.capacity();
    for (const BasicTable<Int>& table : stack) labels += table.capacity();
    allowance_.context().memory.need(
        static_cast<double>(3 * labels * sizeof(BasicParetoLabel<Int>)) + 2 * trails_.bytes(),
        "the lists");
  }
  return std::move(stack.back());
}

template List labels_in_state(List, State, const Rules&);
template BasicList<Wide> labels_in_state(BasicList<Wide>, State, const Rules&);
template void tidy(Table&, bool);
template void tidy(BasicTable<Wide>&, bool);
template class Tabulator<std::int64_t>;
template class Tabulator<Wide>;

}  // namespace tka::detail
