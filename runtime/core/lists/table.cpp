#include "core/lists/table.hpp"

#include <algorithm>
#include <tuple>

namespace tka::detail {
namespace {

std::vector<List> lists_of(List table) {
  std::vector<List> lists;
  while (!table.empty()) {
    const auto end = std::ranges::upper_bound(table, table.front().tag, {}, &Point::tag);
    lists.emplace_back(table.begin(), end);
    table = List(end, table.end());
  }
  return lists;
}

}  // namespace

List points_in_state(List table, State state, const Rules& rules) {
  const auto begin = std::ranges::lower_bound(table, rules.key(state, 0), {}, &Point::tag);
  return {begin,
          std::ranges::lower_bound(begin, table.end(), rules.key(state + 1, 0), {}, &Point::tag)};
}

void tidy(Table& table, bool exact) {
  if (table.size() < 2) return;
  std::ranges::sort(table, [](const Point& a, const Point& b) {
    return std::tie(a.tag, a.weight, b.profit, a.trail) <
           std::tie(b.tag, b.weight, a.profit, b.trail);
  });
  std::size_t kept = 1;
  for (const Point& point : std::span(table).subspan(1)) {
    const Point& last = table[kept - 1];
    if (point.tag != last.tag ||
        (exact ? point.weight > last.weight : point.profit > last.profit)) {
      table[kept++] = point;
    }
  }
  table.resize(kept);
}

void Tabulator::leaf(Node node, Table& out) {
  out.clear();
  for (const Option& option : instance_.options_at(node)) {
    const Trail trail = trails_.single(instance_.tree->vertex(node), option.sets);
    out.push_back({option.weight, option.profit, trail, option.key});
  }
  tidy(out, instance_.exact);
}

void Tabulator::step(List left, List right, Table& out) {
  const Rules& rules = *instance_.rules;
  constexpr std::size_t few_pairs = 96;
  if (always_rows_ || left.size() * right.size() > few_pairs) {
    const auto next = [&](State x, State y, std::vector<State>& results) {
      results.push_back(rules.next_state(x, y));
    };
    return combine(left, right, next, out);
  }
  allowance_.spend(static_cast<double>(30 + 15 * left.size() * right.size()));
  allowance_.governor().stats.pairs += left.size() * right.size();
  out.clear();
  // Until the survivors are known, a point's trail is the number of its pair.
  for (std::size_t i = 0; i < left.size(); ++i) {
    for (std::size_t j = 0; j < right.size(); ++j) {
      const Key key = rules.next(left[i].tag, right[j].tag);
      if (key == dead || left[i].weight > instance_.capacity - right[j].weight) continue;
      out.push_back({left[i].weight + right[j].weight, left[i].profit + right[j].profit,
                     static_cast<Trail>(i << 16 | j), key});
    }
  }
  tidy(out, instance_.exact);
  for (Point& point : out) {
    point.trail = trails_.join(left[point.trail >> 16].trail, right[point.trail & 0xffff].trail);
  }
}

void Tabulator::combine(List a, List b, const StateRelation& relation, Table& out) {
  const Rules& rules = *instance_.rules;
  const std::vector<List> lists_of_b = lists_of(b);
  std::vector<State> results;
  pairings_.clear();
  for (const List x : lists_of(a)) {
    allowance_.spend(static_cast<double>(20 * lists_of_b.size()));
    allowance_.governor().need_memory(static_cast<double>(3 * pairings_.size() * sizeof(Pairing)),
                                      "the lists");
    for (const List y : lists_of_b) {
      results.clear();
      relation(rules.state_of(x.front().tag), rules.state_of(y.front().tag), results);
      for (const State state : results) {
        const Key key = rules.joined(state, x.front().tag, y.front().tag);
        if (key != dead) pairings_.push_back({key, x, y});
      }
    }
  }
  std::ranges::stable_sort(pairings_, {}, &Pairing::key);

  out.clear();
  const Sieve sieve{.max_weight = instance_.capacity};
  for (std::size_t i = 0; i < pairings_.size(); ++i) {
    const Key key = pairings_[i].key;
    merger_.add(pairings_[i].a, pairings_[i].b, {}, sieve);
    if (i + 1 < pairings_.size() && pairings_[i + 1].key == key) continue;
    const std::size_t first = out.size();
    merger_.finish(out);
    for (Point& point : std::span(out).subspan(first)) point.tag = key;
  }
}

Table Tabulator::subtree(Node top, bool may_collect,
                         const std::function<void(Node, const Table&)>& visit) {
  const Curried& tree = *instance_.tree;
  TrailSweeper sweeper(trails_);
  std::vector<Table> stack;
  Table next;
  for (Node node = tree.first(top); node <= top; ++node) {
    if (tree.is_leaf(node)) {
      leaf(node, stack.emplace_back());
    } else {
      const Table& light = stack.back();
      Table& heavy = stack[stack.size() - 2];
      tree.heavy_is_left(node) ? step(heavy, light, next) : step(light, heavy, next);
      heavy.swap(next);
      stack.pop_back();
    }
    if (visit) visit(node, stack.back());
    if (may_collect) sweeper.sweep_if_due(stack);
    std::size_t points = next.capacity();
    for (const Table& table : stack) points += table.capacity();
    allowance_.governor().need_memory(
        static_cast<double>(3 * points * sizeof(Point)) + 2 * trails_.bytes(), "the lists");
  }
  return std::move(stack.back());
}

}  // namespace tka::detail
