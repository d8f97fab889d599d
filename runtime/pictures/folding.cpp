#include "pictures/folding.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <queue>
#include <span>
#include <tuple>

namespace tka::pictures {
namespace {

struct Budget {
  std::size_t vertices;
  int depth;
  std::size_t children;
  bool skips_chosen_runs;
};

constexpr std::size_t max_shown_whole = 150;
constexpr Budget in_full{6000, 400, 400, false};
constexpr Budget without_runs{6000, 400, 400, true};
constexpr Budget overview{70, 9, 12, true};
constexpr int shortest_run = 5;

/// Shows vertices from the roots down, those with the most interest below them first.
class Unfolder {
 public:
  Unfolder(const Tree& tree, const std::vector<Membership>& memberships)
      : tree_(tree), memberships_(memberships), interest_(tree.size()) {
    const bool any_chosen = std::ranges::any_of(memberships, [](Membership m) { return m != 0; });
    for (std::size_t i = tree.size(); i-- > 0;) {
      const Vertex v = tree.top_down()[i];
      interest_[v] += memberships[v] != 0 || !any_chosen ? 1 : 0;
      if (tree.parents()[v] >= 0) interest_[tree.parents()[v]] += interest_[v];
    }
    const bool fits = any_chosen && (unfold(in_full) || unfold(without_runs));
    if (!fits) unfold(overview);
  }

  std::vector<bool> shown;

 private:
  /// Interest, then the earlier vertex (negated), then its depth in the picture.
  using Candidate = std::tuple<Vertex, Vertex, int>;

  /// Tells whether nothing of interest was cut off.
  bool unfold(const Budget& budget) {
    shown.assign(tree_.size(), false);
    std::priority_queue<Candidate> queue;
    bool is_complete = true;
    const auto offer = [&](std::span<const Vertex> siblings, int depth) {
      std::vector<Candidate> found;
      for (const Vertex v : siblings) {
        if (interest_[v] > 0) found.emplace_back(interest_[v], -v, depth);
      }
      const std::size_t kept = std::min(found.size(), depth > budget.depth ? 0 : budget.children);
      is_complete = is_complete && kept == found.size();
      std::partial_sort(found.begin(), found.begin() + static_cast<std::ptrdiff_t>(kept),
                        found.end(), std::greater<>());
      for (std::size_t i = 0; i < kept; ++i) queue.push(found[i]);
    };
    offer(tree_.roots(), 0);
    for (std::size_t count = 0; count < budget.vertices && !queue.empty(); ++count) {
      const Vertex v = -std::get<1>(queue.top());
      const int depth = std::get<2>(queue.top());
      queue.pop();
      shown[v] = true;
      const Vertex last = memberships_[v] == 0 || budget.skips_chosen_runs ? end_of_run(v) : v;
      offer(last == v ? tree_.children(v) : std::span(&last, 1), depth + 1);
    }
    return is_complete && queue.empty();
  }

  /// The end of a long path down from `first` with the same sets and no fork of interest; or
  /// `first`.
  Vertex end_of_run(Vertex first) const {
    Vertex last = first;
    int length = 1;
    for (;; ++length) {
      const auto children = tree_.children(last);
      const auto is_of_interest = [&](Vertex child) { return interest_[child] > 0; };
      if (std::ranges::count_if(children, is_of_interest) != 1) break;
      const Vertex next = *std::ranges::find_if(children, is_of_interest);
      if (memberships_[next] != memberships_[first]) break;
      last = next;
    }
    return length >= shortest_run ? last : first;
  }

  const Tree& tree_;
  const std::vector<Membership>& memberships_;
  std::vector<Vertex> interest_;  // the chosen vertices of a subtree, or all if nothing is chosen
};

std::vector<Item> gather_items(const Tree& tree, const std::vector<Membership>& memberships,
                               const std::vector<bool>& shown) {
  const auto parents = tree.parents();
  std::vector<bool> leads_to_shown = shown;
  for (std::size_t i = tree.size(); i-- > 0;) {
    const Vertex v = tree.top_down()[i];
    if (leads_to_shown[v] && parents[v] >= 0) leads_to_shown[parents[v]] = true;
  }

  std::vector<Item> items;
  std::vector<int> item_of(tree.size());
  int open_fold = -1;  // siblings come together, so only the latest fold can grow
  for (const Vertex v : level_order(tree)) {
    const int above = parents[v] < 0 ? -1 : item_of[parents[v]];
    const auto add = [&](Item::Kind kind) {
      items.push_back({kind, v, above});
      return static_cast<int>(items.size()) - 1;
    };
    if (shown[v]) {
      item_of[v] = add(Item::Kind::vertex);
    } else if (parents[v] >= 0 && !shown[parents[v]]) {
      item_of[v] = above;
    } else if (leads_to_shown[v]) {
      item_of[v] = add(Item::Kind::run);
    } else {
      if (open_fold < 0 || items[open_fold].parent != above) open_fold = add(Item::Kind::fold);
      item_of[v] = open_fold;
    }
    Item& item = items[item_of[v]];
    item.sets |= memberships[v];
    item.chosen += memberships[v] != 0 ? 1 : 0;
    ++item.count;
  }
  return items;
}

}  // namespace

std::vector<Vertex> level_order(const Tree& tree) {
  std::vector<Vertex> order(tree.roots().begin(), tree.roots().end());
  for (std::size_t next = 0; next < order.size(); ++next) {
    for (const Vertex child : tree.children(order[next])) order.push_back(child);
  }
  return order;
}

std::vector<Membership> memberships_of(const Scene& scene) {
  std::vector<Membership> memberships(scene.table.size());
  for (std::size_t set = 0; scene.result && set < scene.result->sets.size(); ++set) {
    for (const Vertex v : scene.result->sets[set]) memberships[v] |= Membership{1} << set;
  }
  return memberships;
}

std::string Item::summary() const {
  if (chosen == 0) return fmt::format("{} more", count);
  return fmt::format("{} more, {} chosen", count, chosen);
}

std::vector<Item> fold_tree(const Tree& tree, const std::vector<Membership>& memberships) {
  return gather_items(tree, memberships,
                      tree.size() <= max_shown_whole ? std::vector<bool>(tree.size(), true)
                                                     : Unfolder(tree, memberships).shown);
}

}  // namespace tka::pictures
