#include "pictures/folding.hpp"

#include <doctest/doctest.h>

#include <algorithm>
#include <functional>
#include <random>
#include <set>

namespace tka::pictures {
namespace {

constexpr Vertex million = 1'000'000;

/// Folds a tree, and checks that the items account for every vertex and every chosen one.
std::vector<Item> folded(Vertex size, const std::function<Vertex(Vertex)>& parent_of,
                         const std::function<bool(Vertex)>& is_chosen) {
  std::vector<Vertex> parents(size);
  std::vector<Membership> memberships(size);
  for (Vertex v = 0; v < size; ++v) {
    parents[v] = v == 0 ? -1 : parent_of(v);
    memberships[v] = is_chosen(v) ? 1 : 0;
  }
  std::vector<Item> items = fold_tree(Tree(parents), memberships);
  std::size_t count = 0;
  std::size_t chosen = 0;
  for (const Item& item : items) {
    count += item.count;
    chosen += item.chosen;
  }
  CHECK(count == parents.size());
  std::set<int> folded_parents;
  CHECK(std::ranges::all_of(items, [&](const Item& item) {
    return item.kind != Item::Kind::fold || folded_parents.insert(item.parent).second;
  }));
  CHECK(chosen == std::ranges::count(memberships, 1));
  return items;
}

std::ptrdiff_t count_kind(const std::vector<Item>& items, Item::Kind kind) {
  return std::ranges::count(items, kind, &Item::kind);
}

Vertex previous(Vertex v) { return v - 1; }

}  // namespace

TEST_CASE("a small tree is shown whole") {
  CHECK(folded(100, previous, [](Vertex v) { return v == 3; }).size() == 100);
}

TEST_CASE("a larger tree shows every chosen vertex and folds the rest") {
  std::mt19937 random(1);
  const auto items = folded(
      20000, [&](Vertex v) { return static_cast<Vertex>(random() % v); },
      [](Vertex v) { return v % 200 == 199; });
  CHECK(items.size() < 1500);
  CHECK(std::ranges::none_of(
      items, [](const Item& item) { return item.kind != Item::Kind::vertex && item.chosen > 0; }));
}

TEST_CASE("a long path is shortened on the way to what is chosen") {
  const auto items = folded(million, previous, [](Vertex v) { return v == million - 10; });
  CHECK(count_kind(items, Item::Kind::run) == 1);
  CHECK(items[items.size() - 2].vertex == million - 10);
  CHECK(items.back().summary() == "9 more");
  CHECK(folded(million, previous, [](Vertex) { return true; })[1].summary() ==
        "999998 more, 999998 chosen");
}

TEST_CASE("the picture stays small when too much is chosen, or nothing") {
  const auto odd = [](Vertex v) { return v % 2 == 1; };
  CHECK(folded(million, previous, odd).size() < 200);
  CHECK(folded(
            million, [](Vertex) { return 0; }, odd)
            .size() < 200);
  CHECK(folded(
            50000, [](Vertex) { return -1; }, odd)
            .size() < 200);
  const auto top = folded(
      50000, [](Vertex v) { return (v - 1) / 3; }, [](Vertex) { return false; });
  CHECK(top.size() < 200);
  CHECK(count_kind(top, Item::Kind::vertex) > 20);
}

}  // namespace tka::pictures
