#include "core/relax/share_beam.hpp"

#include <algorithm>
#include <array>
#include <cmath>

namespace tka::detail {
namespace {

/// A derivation that must take some edge under an item keeps only a part of the item's value, and
/// may then do best by another way to it. The beam has the best way for each of these parts.
constexpr std::array parts_kept{1.0, 0.9, 0.75, 0.55, 0.3, 0.0};

class Beams {
 public:
  static constexpr std::size_t width = parts_kept.size();

  Beams(std::size_t items, std::size_t products)
      : products_(products), ways_(items * width), shares_(ways_.size() * products) {}

  double outside(Item item, std::size_t way) const { return ways_[item * width + way].outside; }
  const double* share(Item item, std::size_t way) const {
    return &shares_[(item * width + way) * products_];
  }
  /// Whether there is such a way, and it is not the one before it again.
  bool is_new(Item item, std::size_t way) const {
    return outside(item, way) > -HUGE_VAL &&
           (way == 0 || !std::equal(share(item, way - 1), share(item, way), share(item, way)));
  }

  void offer(Item item, double outside, double inside, std::span<const double> shares) {
    for (std::size_t way = 0, at = item * width; way < width; ++way, ++at) {
      const double score = outside + parts_kept[way] * inside;
      if (score <= ways_[at].score) continue;
      ways_[at] = {score, outside};
      std::ranges::copy(shares, &shares_[at * products_]);
    }
  }

 private:
  struct Way {
    double score = -HUGE_VAL;
    double outside = -HUGE_VAL;
  };

  std::size_t products_;
  Vector<Way> ways_;
  Vector<double> shares_;  // by way, then product
};

/// Marks the wanted edges, and those with one of them under an operand.
Marks edges_above(const Graph& graph, std::span<const EdgeId> wanted) {
  Marks edges(graph.edges.size());
  for (const EdgeId id : wanted) edges[id] = 1;
  Marks items(graph.items());
  for (EdgeId id = 0; id < edges.size(); ++id) {
    const Edge& edge = graph.edges[id];
    edges[id] = static_cast<char>(edges[id] | items[edge.a] | items[edge.b]);
    items[edge.result] = static_cast<char>(items[edge.result] | edges[id]);
  }
  return edges;
}

}  // namespace

Vector<double> values_by_beam(const Graph& graph, SharePricer& pricer,
                              std::span<const EdgeId> wanted, Allowance& allowance) {
  allowance.spend(3 * graph.work());
  const Marks is_followed = edges_above(graph, wanted);
  Vector<double> through(graph.edges.size(), -HUGE_VAL);
  Beams beams(graph.items(), graph.shares());
  const Vector<double> all(graph.shares(), 1);
  beams.offer(graph.root(), 0, 0, all);
  std::array handed{all, all};
  for (auto edge = static_cast<EdgeId>(graph.edges.size()); edge-- > 0;) {
    const Item item = graph.edges[edge].result;
    const Operands operands(graph, edge);
    for (std::size_t way = 0; is_followed[edge] != 0 && way < Beams::width; ++way) {
      if (!beams.is_new(item, way)) continue;
      allowance.spend(static_cast<double>(20 + 60 * operands.size()));
      double value = beams.outside(item, way) + pricer.own_value(edge, beams.share(item, way));
      std::array<double, 2> inside{};
      for (const auto [operand, slot] : operands) {
        pricer.hand_on(slot, beams.share(item, way), handed[slot % 2].data());
        value += inside[slot % 2] = pricer.value(operand, handed[slot % 2].data());
      }
      through[edge] = std::max(through[edge], value);
      for (const auto [operand, slot] : operands)
        beams.offer(operand, value - inside[slot % 2], inside[slot % 2], handed[slot % 2]);
    }
  }
  Vector<double> values;
  for (const EdgeId edge : wanted) values.push_back(through[edge]);
  return values;
}

}  // namespace tka::detail
