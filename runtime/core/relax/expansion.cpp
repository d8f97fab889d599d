#include "core/relax/expansion.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "core/graph/graph_builder.hpp"

namespace tka::detail {
namespace {

/// Near the optimum an item has a few shares. Many more mean that branching is the better way.
constexpr std::size_t max_edges_per_edge = 12;
constexpr std::size_t edges_always_allowed = 30'000;

/// Works from the root down, so that all the arrivals at an item are known when its turn comes.
class Expansion {
 public:
  Expansion(const Graph& graph, SharePricer& pricer, double level, Allowance& allowance)
      : in_(graph),
        pricer_(pricer),
        level_(level),
        allowance_(allowance),
        products_(graph.shares()),
        first_(graph.first_edges()),
        latest_(graph.items(), none),
        share_(products_),
        next_share_(products_) {}

  std::optional<Graph> run(std::size_t most_edges, Trails& trails) {
    arrivals_.push_back({0, none});
    shares_.assign(products_, {1, 1});
    latest_.back() = 0;
    for (Item item = in_.root(); item > 0; --item) {
      visit(item);
      if (edges_.size() > most_edges) return {};
    }
    return reversed(trails);
  }

 private:
  static constexpr std::uint32_t none = UINT32_MAX;

  /// An operand of a new edge.
  struct Arrival {
    double outside;
    std::uint32_t earlier;  ///< at the same old item
    std::uint32_t node = 0;
  };

  struct Share {
    Real whole;
    double of_greatest;
  };

  struct NewEdge {
    Real profit;
    EdgeId old;
    std::uint32_t node;
    std::uint32_t first_arrival;
    std::uint32_t arrival;  ///< whose shares come to it
  };

  std::span<const Share> shares_of(std::uint32_t arrival) const {
    return {shares_.data() + arrival * products_, products_};
  }

  void visit(Item item) {
    here_.clear();
    for (std::uint32_t at = latest_[item]; at != none; at = arrivals_[at].earlier)
      here_.push_back(at);
    std::sort(here_.begin(), here_.end(), [&](std::uint32_t a, std::uint32_t b) {
      return std::ranges::lexicographical_compare(shares_of(a), shares_of(b), {}, &Share::whole,
                                                  &Share::whole);
    });
    const auto are_alike = [](const Share& a, const Share& b) {
      return std::abs(a.whole - b.whole) <= same_share * a.whole;
    };
    for (std::size_t first = 0, last = 0; first < here_.size(); first = last) {
      double outside = arrivals_[here_[first]].outside;
      for (; last < here_.size() &&
             std::ranges::equal(shares_of(here_[first]), shares_of(here_[last]), are_alike);
           ++last) {
        outside = std::max(outside, arrivals_[here_[last]].outside);
        arrivals_[here_[last]].node = static_cast<std::uint32_t>(nodes_.size());
      }
      for (std::size_t i = 0; i < products_; ++i)
        share_[i] = shares_of(here_[first])[i].of_greatest;
      for (EdgeId edge = first_[item]; edge < first_[item + 1]; ++edge)
        try_edge(edge, here_[first], outside);
      nodes_.push_back(item);
    }
  }

  const double* handed_to(std::size_t slot) {
    pricer_.hand_on(slot, share_.data(), next_share_.data());
    return next_share_.data();
  }

  void try_edge(EdgeId edge, std::uint32_t arrival, double outside) {
    const Operands operands(in_, edge);
    allowance_.spend(static_cast<double>(50 + 100 * operands.size()));
    double value = outside + pricer_.own_value(edge, share_.data());
    double high = value;
    for (const auto [operand, slot] : operands)
      high += pricer_.estimate(operand, handed_to(slot)).high;
    if (high < level_) return;
    std::array<double, 2> values{};
    for (const auto [operand, slot] : operands)
      value += values[slot % 2] = pricer_.value(operand, handed_to(slot));
    if (value < level_) return;

    const auto past = [&](std::size_t i) {
      return shares_of(arrival)[i].whole * in_.steps_of(edge)[i];
    };
    NewEdge added{in_.plain_profit(edge), edge, static_cast<std::uint32_t>(nodes_.size()),
                  static_cast<std::uint32_t>(arrivals_.size()), arrival};
    for (std::size_t i = 0; i < products_; ++i) added.profit += past(i) * in_.starts_of(edge)[i];
    edges_.push_back(added);
    allowance_.context().make_room(shares_, products_ * operands.size(), "the shares");
    for (const auto [operand, slot] : operands) {
      const auto index = static_cast<std::uint32_t>(arrivals_.size());
      arrivals_.push_back({value - values[slot % 2], std::exchange(latest_[operand], index)});
      handed_to(slot);
      for (std::size_t i = 0; i < products_; ++i) shares_.push_back({past(i), next_share_[i]});
    }
  }

  /// A scaled use is rounded down, which is a relaxation.
  std::span<const Use> uses_of(const NewEdge& edge) {
    std::span<const Use> plain = in_.uses_of(edge.old);
    if (in_.scaled_uses_of(edge.old).empty()) return plain;
    uses_.clear();
    for (const auto& [resource, product, amount] : in_.scaled_uses_of(edge.old)) {
      for (; !plain.empty() && plain[0].resource <= resource; plain = plain.subspan(1))
        uses_.push_back(plain[0]);
      if (uses_.empty() || uses_.back().resource != resource) uses_.push_back({resource, 0});
      uses_.back().amount += integer_bound(shares_of(edge.arrival)[product].whole *
                                           in_.steps_of(edge.old)[product] * amount);
    }
    uses_.insert(uses_.end(), plain.begin(), plain.end());
    return uses_;
  }

  Graph reversed(Trails& trails) {
    Graph blank = in_.blank();
    blank.registers = {};
    blank.has_shares = blank.has_scaled_uses = false;
    for (Resource& resource : blank.resources) resource.is_paid_into = false;
    GraphBuilder builder(std::move(blank), edges_.size(), trails, allowance_.context());
    Vector<Part> parts(nodes_.size());
    auto edge = edges_.rbegin();
    for (auto node = static_cast<std::uint32_t>(nodes_.size()); node-- > 0;) {
      for (; edge != edges_.rend() && edge->node == node; ++edge) {
        std::array operands{nothing_chosen, nothing_chosen};
        for (std::size_t k = 0; k < Operands(in_, edge->old).size(); ++k)
          operands[k] = parts[arrivals_[edge->first_arrival + k].node];
        if (operands[0].is_gone()) continue;
        const Edge& old = in_.edges[edge->old];
        const Part own{
            0,           old.trail,
            old.weight,  old.profit,
            old.members, builder.side_of(uses_of(*edge), in_.has_real_profits ? edge->profit : 0)};
        builder.add(builder.sum(own, operands[0]), operands[1]);
      }
      if (node > 0) parts[node] = builder.close(in_.scope_of(nodes_[node]));
    }
    return std::move(builder).finish();
  }

  const Graph& in_;
  SharePricer& pricer_;
  double level_;
  Allowance& allowance_;
  std::size_t products_;
  Vector<EdgeId> first_;

  Vector<Arrival> arrivals_;
  Vector<Share> shares_;          // by arrival, then product
  Vector<std::uint32_t> latest_;  // by old item
  Vector<Item> nodes_;            // the old item of each new one, from the root down
  Vector<NewEdge> edges_;

  std::vector<std::uint32_t> here_;
  std::vector<Use> uses_;
  std::vector<double> share_;
  std::vector<double> next_share_;
};

}  // namespace

std::optional<Graph> expand_shares(const Graph& graph, SharePricer& pricer, double level,
                                   std::size_t edges_allowed_anyway, Trails& trails,
                                   Allowance& allowance) {
  const std::size_t usual = edges_always_allowed + max_edges_per_edge * graph.edges.size();
  return Expansion(graph, pricer, level, allowance)
      .run(std::max(edges_allowed_anyway, usual), trails);
}

}  // namespace tka::detail
