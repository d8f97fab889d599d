#include "core/relax/alternation.hpp"

#include <algorithm>
#include <cmath>
#include <random>

namespace tka::detail {
namespace {

constexpr int most_turns = 200;
/// Of the usual price of a copy. It ends at a few times that price.
constexpr double first_fee = 0.01;
constexpr double growth_of_the_fee = 1.03;

/// The price of a broken limit that is no knapsack rises ever faster, from this share of a first
/// step of the descent. While the limit holds, it goes this part of the way back in each round.
constexpr double first_rise_of_a_limit = 0.05;
constexpr double growth_of_a_limits_rise = 1.3;
constexpr double return_of_a_limit = 0.1;

class Alternation {
 public:
  Alternation(Decomposition& decomposition, const Prices& start, std::uint32_t seed)
      : decomposition_(decomposition),
        resources_(decomposition.resources()),
        first_copy_(decomposition.first_copy()),
        start_(start),
        prices_(start),
        fee_(first_fee * decomposition.usual_price()),
        in_the_graph_(start.size(), 0.5),
        in_knapsacks_(start.size()),
        first_rises_(decomposition.first_steps(first_rise_of_a_limit)),
        rises_(first_copy_),
        random_(seed) {}

  /// A turn of each side.
  MasterColumn take_turns() {
    std::ranges::fill(in_knapsacks_, 0);
    decomposition_.pack(with_fees(in_the_graph_, 1), in_knapsacks_);
    for (double& taken : in_knapsacks_) taken = -taken;
    MasterColumn column = decomposition_.derive(with_fees(in_knapsacks_, -1));
    in_the_graph_ = column.excess;
    move_prices_of_copies();
    move_prices_of_limits(column);
    if (column.is_ruled_out) fee_ *= growth_of_the_fee;
    return column;
  }

 private:
  double allowed(std::size_t copy, double price) const {
    return resources_[copy].sense == Resource::Sense::exactly ? price : std::max(price, 0.0);
  }

  /// The knapsacks earn the prices, and the graph pays them. `taken` is the other side's.
  Prices with_fees(const Vector<double>& taken, double sign) const {
    Prices own = prices_;
    for (std::size_t i = first_copy_; i < own.size(); ++i)
      own[i] = allowed(i, own[i] + sign * fee_ * (2 * taken[i] - 1));
    return own;
  }

  // Equal steps could make the two sides trade places for ever.
  void move_prices_of_copies() {
    for (std::size_t i = first_copy_; i < prices_.size(); ++i) {
      if (in_the_graph_[i] == in_knapsacks_[i]) continue;
      const double step = fee_ * (0.5 + static_cast<double>(random_()) / std::minstd_rand::max());
      prices_[i] = allowed(i, prices_[i] + step * (in_the_graph_[i] - in_knapsacks_[i]));
    }
  }

  void move_prices_of_limits(const MasterColumn& column) {
    for (std::size_t i = 0; i < first_copy_; ++i) {
      if (resources_[i].is_soft()) continue;
      if (resources_[i].admits(column.excess[i])) {
        rises_[i] /= growth_of_a_limits_rise;
        prices_[i] = std::lerp(prices_[i], start_[i], return_of_a_limit);
      } else {
        rises_[i] = std::max(growth_of_a_limits_rise * rises_[i], first_rises_[i]);
        prices_[i] += std::copysign(rises_[i], column.excess[i]);
      }
    }
    decomposition_.penalties().limit(prices_);
  }

  Decomposition& decomposition_;
  std::span<const Resource> resources_;
  std::size_t first_copy_;
  const Prices& start_;
  Prices prices_;
  double fee_;
  // By resource: 1 for a copy whose object that side took in its last turn.
  Vector<double> in_the_graph_;
  Vector<double> in_knapsacks_;
  Vector<double> first_rises_;
  Vector<double> rises_;
  std::minstd_rand random_;
};

}  // namespace

std::optional<MasterColumn> alternate_directions(Decomposition& decomposition, const Prices& prices,
                                                 std::uint32_t seed, Allowance& allowance) {
  Alternation alternation(decomposition, prices, seed);
  std::optional<MasterColumn> answer;
  for (int turn = 0; turn < most_turns && !answer; ++turn) {
    allowance.spend(static_cast<double>(10 * prices.size()));
    MasterColumn column = alternation.take_turns();
    if (decomposition.is_an_answer(column)) answer = std::move(column);
  }
  decomposition.best(prices);
  return answer;
}

}  // namespace tka::detail
