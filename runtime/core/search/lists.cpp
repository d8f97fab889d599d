#include "core/search/lists.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "core/graph/graph_builder.hpp"
#include "core/search/list_builder.hpp"

namespace tka::detail {
namespace {

/// The items down which outside lists can come: from the root, each edge's operand that has more
/// derivations, if only such edges use it.
struct Spine {
  explicit Spine(const Graph& graph) : bits(graph.items()), holds(graph.items(), 1) {
    Item open = 0;
    for (const Edge& edge : graph.edges) {
      const float own = bits[edge.a] + bits[edge.b];
      float& sum = bits[edge.result];
      // Within a tenth of a bit of log(2^sum + 2^own).
      const float spread = std::max(1 - std::abs(sum - own) / 4, 0.0F);
      sum = std::exchange(open, edge.result) != edge.result ? own
                                                            : std::max(sum, own) + spread * spread;
    }
    for (auto id = static_cast<EdgeId>(graph.edges.size()); id-- > 0;) {
      const Edge& edge = graph.edges[id];
      if (graph.scope_of(edge.result).cap != Cap::none) holds[edge.result] = 0;
      holds[smaller(edge)] = 0;
      if (holds[edge.result] == 0) holds[larger(edge)] = 0;
      if (holds[edge.result] != 0) edges.push_back(id);
    }
    holds[0] = 0;
    std::ranges::sort(edges, {},
                      [&](EdgeId id) { return std::pair(larger(graph.edges[id]), ~id); });
  }

  Item larger(const Edge& edge) const { return bits[edge.a] >= bits[edge.b] ? edge.a : edge.b; }
  Item smaller(const Edge& edge) const { return bits[edge.a] >= bits[edge.b] ? edge.b : edge.a; }

  Vector<float> bits;    ///< by item: about the logarithm of the number of its derivations
  Marks holds;           ///< by item
  Vector<EdgeId> edges;  ///< of those items, by rising larger operand and then falling
};

/// Decides which lists are built when, and frees each after its last use.
template <bool has_use_vectors>
class Labelling {
 public:
  Labelling(Pricer& pricer, const Ranges& ranges, const ListOptions& options, Trails& trails)
      : graph_(pricer.graph()),
        options_(options),
        context_(pricer.allowance().context()),
        lists_(pricer, ranges, options, trails),
        first_(graph_.first_edges()),
        users_(graph_.items()) {
    users_[0] = 1;  // so it stays
    for (const Edge& edge : graph_.edges) {
      ++users_[edge.a];
      ++users_[edge.b];
    }
  }

  ListResult run() && {
    const bool meets = !options_.min_weight && context_.may_use(Technique::meet_in_the_middle);
    if (meets) meet_in_the_middle();
    for (Item item = 1; !meets && item <= graph_.root() && !has_given_up(); ++item)
      build_inside(item);
    // Penalties are paid and answers ranked where two sides meet, and at the root one of them is
    // empty.
    const bool meets_at_the_root =
        !meets && has_use_vectors && (!graph_.penalties.empty() || options_.ranks > 0);
    if (meets_at_the_root && !has_given_up()) lists_.meet_at(graph_.root());
    ListResult result{{}, lists_.was_truncated(), lists_.rounding()};
    for (const ParetoLabel& label :
         meets || meets_at_the_root ? lists_.best() : lists_.inside(graph_.root()))
      result.answers.push_back({label.weight, lists_.decoded(label.profit), label.trail});
    return result;
  }

 private:
  bool has_given_up() const { return lists_.was_truncated() && options_.beam == 0; }

  void release_operands(EdgeId id) {
    for (const Item operand : {graph_.edges[id].a, graph_.edges[id].b}) {
      if (--users_[operand] == 0) lists_.release(lists_.inside(operand));
    }
  }

  std::size_t build_inside(Item item) {
    lists_.build_inside(item, first_[item], first_[item + 1]);
    for (EdgeId id = first_[item]; id < first_[item + 1]; ++id) release_operands(id);
    return lists_.inside(item).size();
  }

  // Items of the spine below `low` have inside lists, and those from `high` up pass their outside
  // lists on. Whichever side would have the shorter lists takes the next item.
  void meet_in_the_middle() {
    context_.count(Technique::meet_in_the_middle);
    const Spine spine(graph_);
    for (Item item = 1; item < graph_.root() && !has_given_up(); ++item) {
      if (spine.holds[item] == 0) build_inside(item);
    }
    Vector<EdgeId> edges_left(graph_.items());
    for (const EdgeId id : spine.edges) ++edges_left[graph_.edges[id].result];
    Item high = graph_.root();
    const auto users_of = [&](Item item) {
      const auto larger = [&](EdgeId id) { return spine.larger(graph_.edges[id]); };
      const std::span all(std::ranges::lower_bound(spine.edges, item, {}, larger),
                          std::ranges::upper_bound(spine.edges, item, {}, larger));
      return std::span(all.begin(), std::ranges::partition_point(
                                        all, [&](EdgeId id) { return id >= first_[high]; }));
    };
    const auto release = [&](std::span<const EdgeId> users) {
      for (const EdgeId id : users) {
        release_operands(id);
        const Item result = graph_.edges[id].result;
        if (--edges_left[result] == 0) lists_.release(lists_.outside(result));
      }
    };

    Item low = 1;
    std::size_t longest_inside = 1;
    Item pending = 0;  // it has its outside list, but has not passed it on
    for (Item next = high - 1; low <= next && !has_given_up();) {
      if (spine.holds[next] == 0) {
        --next;
        continue;
      }
      if (std::exchange(pending, next) != next) lists_.build_outside(next, users_of(next));
      std::size_t growth = 0;
      for (EdgeId id = first_[next]; id < first_[next + 1]; ++id)
        growth += lists_.inside(spine.smaller(graph_.edges[id])).size();
      // No list outgrows a beam, so once the inside has filled it, the outside takes the rest.
      const bool is_full = !has_use_vectors && options_.beam > 0 && longest_inside >= options_.beam;
      if (is_full || growth * lists_.outside(next).size() <= longest_inside) {
        release(users_of(next));
        high = next--;
      } else {
        if (spine.holds[low] != 0) longest_inside = std::max(longest_inside, build_inside(low));
        ++low;
      }
    }

    // The sides meet at each item that has an inside list. One off the spine may lie above `high`.
    for (Item item = graph_.root(); item-- > 0 && !has_given_up();) {
      if (item >= high && spine.holds[item] != 0) continue;
      const std::span<const EdgeId> users = users_of(item);
      if (users.empty()) continue;
      if (item != pending || item == 0) lists_.build_outside(item, users);
      lists_.meet_at(item);
      lists_.release(lists_.outside(item));
      release(users);
    }
  }

  const Graph& graph_;
  const ListOptions& options_;
  Context& context_;
  ListBuilder<has_use_vectors> lists_;
  Vector<EdgeId> first_;
  Vector<std::uint32_t> users_;  // by item: the edges that have yet to read its inside list
};

}  // namespace

ListResult answers_by_lists(Pricer& pricer, const ListOptions& options, Trails& trails) {
  const std::optional<Ranges> ranges = ranges_of(pricer.graph(), pricer.allowance());
  if (!ranges) return {.answers = {}, .was_truncated = true};
  return ranges->width() == 1 && options.ranks == 0
             ? Labelling<false>(pricer, *ranges, options, trails).run()
             : Labelling<true>(pricer, *ranges, options, trails).run();
}

std::optional<Graph> with_subtree_lists(Pricer& pricer, const ListOptions& options,
                                        Real max_rounding, Trails& trails) {
  const Graph& graph = pricer.graph();
  const std::optional<Ranges> ranges = ranges_of(graph, pricer.allowance());
  if (!ranges) return {};
  ListBuilder<true> lists(pricer, *ranges, options, trails);
  if (lists.rounding() > max_rounding) return {};
  const Vector<EdgeId> first = graph.first_edges();
  Marks has_list(graph.items());
  has_list[0] = 1;
  for (Item item = 1; item <= graph.root(); ++item) {
    if (graph.scopes[item].cap == Cap::none ||
        !std::all_of(
            &graph.edges[first[item]], graph.edges.data() + first[item + 1],
            [&](const Edge& edge) { return has_list[edge.a] != 0 && has_list[edge.b] != 0; }))
      continue;
    lists.reset_truncation();
    lists.build_inside(item, first[item], first[item + 1]);
    has_list[item] = static_cast<char>(!lists.was_truncated());
  }

  // Only the topmost lists are written out.
  const auto is_listed = [&](Item item) {
    return has_list[item] != 0 && graph.scopes[item].is_rated();
  };
  Marks is_needed(graph.items());
  is_needed.back() = 1;
  for (std::size_t id = graph.edges.size(); id-- > 0;) {
    const Edge& edge = graph.edges[id];
    if (is_needed[edge.result] != 0 && !is_listed(edge.result))
      is_needed[edge.a] = is_needed[edge.b] = 1;
  }

  GraphBuilder builder(graph.blank(), graph.edges.size(), trails, pricer.allowance().context());
  Vector<Part> parts(graph.items());
  parts[0] = nothing_chosen;
  Vector<Use> uses;
  for (Item item = 1; item <= graph.root(); ++item) {
    if (is_needed[item] == 0) continue;
    const LabelList& list = lists.inside(item);
    for (std::size_t at = 0; is_listed(item) && at < list.size(); ++at) {
      uses.clear();
      for (std::size_t i = 1; i < ranges->width(); ++i)
        uses.push_back({ranges->resources[i], list.uses[at * ranges->width() + i]});
      const Real profit = lists.decoded(list[at].profit);
      builder.add({0, list[at].trail, list[at].weight, graph.has_real_profits ? 0 : list[at].profit,
                   list[at].tag, builder.side_of(uses, graph.has_real_profits ? profit : 0)},
                  nothing_chosen);
    }
    for (EdgeId id = first[item]; !is_listed(item) && id < first[item + 1]; ++id)
      builder.copy(graph, id, parts);
    if (item != graph.root()) parts[item] = builder.close(graph.scopes[item]);
  }
  return std::move(builder).finish();
}

}  // namespace tka::detail
