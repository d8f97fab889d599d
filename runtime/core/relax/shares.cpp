#include "core/relax/shares.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>
#include <tuple>
#include <type_traits>

namespace tka::detail {

SharePricer::SharePricer(const Graph& graph, const Vector<double>& own_values, Allowance& allowance)
    : graph_(graph),
      own_values_(own_values),
      allowance_(allowance),
      products_(graph.shares()),
      first_(graph.first_edges()),
      handed_on_(2 * graph.edges.size() * products_),
      profit_slopes_(graph.edges.size() * products_),
      use_slopes_(graph.scaled_uses.size()),
      share_(products_),
      next_share_(products_) {
  normalise();
}

void SharePricer::find_slopes(std::span<const double> prices) {
  own_slopes_ = profit_slopes_;
  min_slopes_.assign(graph_.items() * products_, std::numeric_limits<double>::infinity());
  max_slopes_.assign(graph_.items() * products_, -std::numeric_limits<double>::infinity());
  const double* slope = use_slopes_.data();
  for (EdgeId edge = 0; edge < graph_.edges.size(); ++edge) {
    for (const ScaledUse& use : graph_.scaled_uses_of(edge))
      own_slopes_[edge * products_ + use.product] -= prices[use.resource] * *slope++;
    for (std::size_t i = 0; i < products_; ++i) {
      double min = own_slopes_[edge * products_ + i];
      double max = min;
      for (const auto [operand, slot] : Operands(graph_, edge)) {
        const double part = handed_on_[slot * products_ + i];
        min += part * min_slopes_[operand * products_ + i];
        max += part * max_slopes_[operand * products_ + i];
      }
      const std::size_t at = graph_.edges[edge].result * products_ + i;
      min_slopes_[at] = std::min(min_slopes_[at], min);
      max_slopes_[at] = std::max(max_slopes_[at], max);
    }
  }
}

void SharePricer::normalise() {
  Vector<Real> greatest(graph_.items() * products_);
  std::fill(greatest.end() - static_cast<std::ptrdiff_t>(products_), greatest.end(), 1);
  const auto past = [&](EdgeId edge, std::size_t i) {
    return greatest[graph_.edges[edge].result * products_ + i] * graph_.steps_of(edge)[i];
  };
  for (auto edge = static_cast<EdgeId>(graph_.edges.size()); edge-- > 0;) {
    for (const auto [operand, slot] : Operands(graph_, edge)) {
      for (std::size_t i = 0; i < products_; ++i) {
        Real& own = greatest[operand * products_ + i];
        own = std::max(own, past(edge, i));
      }
    }
  }
  double* slope = use_slopes_.data();
  for (EdgeId edge = 0; edge < graph_.edges.size(); ++edge) {
    for (const ScaledUse& use : graph_.scaled_uses_of(edge))
      *slope++ = static_cast<double>(past(edge, use.product) * use.amount);
    for (std::size_t i = 0; i < products_; ++i) {
      const Real share = past(edge, i);
      earns_nothing_ = earns_nothing_ && (share == 0 || graph_.starts_of(edge)[i] == 0);
      profit_slopes_[edge * products_ + i] = static_cast<double>(share * graph_.starts_of(edge)[i]);
      for (const auto [operand, slot] : Operands(graph_, edge)) {
        handed_on_[slot * products_ + i] =
            share == 0 ? 0 : static_cast<double>(share / greatest[operand * products_ + i]);
      }
    }
  }
}

std::pair<double, double> SharePricer::reach() const {
  double losses = 0;
  double gains = 0;
  for (const double slope : profit_slopes_) (slope < 0 ? losses : gains) += slope;
  return {losses, gains};
}

void SharePricer::add_magnitudes(std::span<Resource> resources) const {
  for (std::size_t i = 0; i < use_slopes_.size(); ++i)
    resources[graph_.scaled_uses[i].resource].magnitude += std::abs(use_slopes_[i]);
}

double SharePricer::own_value(EdgeId edge, const double* share) const {
  double value = own_values_[edge];
  for (std::size_t i = 0; i < products_; ++i) value += share[i] * own_slopes_[edge * products_ + i];
  return value;
}

void SharePricer::hand_on(std::size_t slot, const double* share, double* out) const {
  for (std::size_t i = 0; i < products_; ++i) out[i] = share[i] * handed_on_[slot * products_ + i];
}

// The share is a point on the chord plus a rest, and no answer's slopes make more of that rest than
// the item's extreme ones do.
double SharePricer::chord(Item item, const double* share, std::uint32_t below, std::uint32_t above,
                          auto products) const {
  const double* const from = &vectors_[2 * products * below];
  const double* const to = &vectors_[2 * products * above];
  double least = std::numeric_limits<double>::infinity();
  for (std::size_t along = 0; along < products; ++along) {
    const double span = to[along] - from[along];
    const double part = span > 0 ? (share[along] - from[along]) / span : 0;
    double bound = (1 - part) * samples_[below].value + part * samples_[above].value;
    for (std::size_t i = 0; i < products; ++i) {
      if (i == along) continue;
      const double rest = share[i] - from[i] - part * (to[i] - from[i]);
      bound += rest * (rest > 0 ? max_slopes_ : min_slopes_)[item * products + i];
    }
    least = std::min(least, bound);
  }
  return least;
}

SharePricer::Estimate SharePricer::estimate(Item item, const double* share, auto products) const {
  TKA_ASSERT(latest_[item] != no_sample);  // operands come before the items that use them
  Estimate found{-std::numeric_limits<double>::infinity(), 0, false, no_sample};
  std::uint32_t below = no_sample;
  std::uint32_t above = no_sample;
  std::uint32_t origin = no_sample;
  double to_below = std::numeric_limits<double>::infinity();
  double to_above = to_below;
  for (std::uint32_t at = latest_[item]; at != no_sample; at = samples_[at].earlier) {
    const double* const sampled = &vectors_[2 * products * at];
    double value = samples_[at].intercept;
    double over = 0;
    double under = 0;
    for (std::size_t i = 0; i < products; ++i) {
      value += share[i] * sampled[products + i];
      over += std::max(sampled[i] - share[i], 0.0);
      under += std::max(share[i] - sampled[i], 0.0);
    }
    if (over == 0 && under == 0) return {value, value, true, at};
    if (value > found.low) found = {value, 0, false, at};
    if (over == 0 && under < to_below) std::tie(below, to_below) = std::pair{at, under};
    if (under == 0 && over < to_above) std::tie(above, to_above) = std::pair{at, over};
    origin = at;
  }
  found.high = chord(item, share, below, above, products);
  if (products > 1 && below != origin) {
    found.high = std::min(found.high, chord(item, share, origin, above, products));
  }
  const double intercept = samples_[found.sample].intercept;
  found.is_exact =
      found.high - found.low <= tie * (std::abs(intercept) + std::abs(found.low - intercept));
  if (found.is_exact) found.high = found.low;
  return found;
}

// Most of a pass is spent here, so the usual numbers of products get loops of a fixed length.
SharePricer::Estimate SharePricer::estimate(Item item, const double* share) const {
  if (products_ == 1) return estimate(item, share, std::integral_constant<std::size_t, 1>());
  if (products_ == 2) return estimate(item, share, std::integral_constant<std::size_t, 2>());
  return estimate(item, share, products_);
}

double SharePricer::work_of_an_estimate(Item item) const {
  constexpr double least = 40;
  constexpr double for_a_sample = 4;
  return std::max(least, for_a_sample * samples_[latest_[item]].count);
}

void SharePricer::add_sample(Item item, EdgeId edge, const std::array<Estimate, 2>& operands) {
  allowance_.context().make_room(vectors_, 2 * products_, "the shares");
  vectors_.insert(vectors_.end(), share_.begin(), share_.end());
  const std::size_t slopes = vectors_.size();
  for (std::size_t i = 0; i < products_; ++i) vectors_.push_back(own_slopes_[edge * products_ + i]);
  Sample added{own_value(edge, share_.data()), own_values_[edge], edge, latest_[item],
               latest_[item] == no_sample ? 1 : samples_[latest_[item]].count + 1};
  for (const auto [operand, slot] : Operands(graph_, edge)) {
    const Estimate& its = operands[slot % 2];
    added.value += its.low;
    added.intercept += samples_[its.sample].intercept;
    for (std::size_t i = 0; i < products_; ++i) {
      vectors_[slopes + i] += handed_on_[slot * products_ + i] * slopes_of(its.sample)[i];
    }
  }
  latest_[item] = static_cast<std::uint32_t>(samples_.size());
  samples_.push_back(added);
}

bool SharePricer::try_sample(Item item) {
  EdgeId best = first_[item];
  double highest = -std::numeric_limits<double>::infinity();
  std::array<Estimate, 2> of_best{};
  for (EdgeId edge = best; edge < first_[item + 1]; ++edge) {
    double high = own_value(edge, share_.data());
    std::array<Estimate, 2> operands{};
    double work = 20;
    for (const auto [operand, slot] : Operands(graph_, edge)) {
      hand_on(slot, share_.data(), next_share_.data());
      operands[slot % 2] = estimate(operand, next_share_.data());
      high += operands[slot % 2].high;
      work += work_of_an_estimate(operand);
    }
    allowance_.spend(work);
    if (high > highest || edge == first_[item])
      std::tie(best, highest, of_best) = std::tuple{edge, high, operands};
  }
  const std::size_t waiting = waiting_.size();
  for (const auto [operand, slot] : Operands(graph_, best)) {
    if (of_best[slot % 2].is_exact) continue;
    hand_on(slot, share_.data(), next_share_.data());
    waiting_.push_back(operand);
    waiting_shares_.insert(waiting_shares_.end(), next_share_.begin(), next_share_.end());
  }
  if (waiting_.size() > waiting) return false;
  add_sample(item, best, of_best);
  return true;
}

void SharePricer::sample(Item item, const double* share) {
  waiting_.assign(1, item);
  waiting_shares_.assign(share, share + products_);
  while (!waiting_.empty()) {
    const std::size_t rest = waiting_shares_.size() - products_;
    std::copy_n(&waiting_shares_[rest], products_, share_.begin());
    if (!try_sample(waiting_.back())) continue;
    waiting_.pop_back();
    waiting_shares_.resize(rest);
  }
}

double SharePricer::value(Item item, const double* share) {
  const Estimate known = estimate(item, share);
  if (known.is_exact) return known.low;
  sample(item, share);
  return samples_[latest_[item]].value;
}

double SharePricer::pass_up(std::span<const double> prices, Vector<EdgeId>& choice) {
  if (own_slopes_.empty() || graph_.has_scaled_uses) find_slopes(prices);
  samples_.clear();
  vectors_.clear();
  latest_.assign(graph_.items(), no_sample);
  const std::vector<double> none(products_, 0);
  const std::vector<double> all(products_, 1);
  for (Item item = 1; item <= graph_.root(); ++item) {
    sample(item, none.data());
    sample(item, all.data());
  }
  Vector<double> shares(graph_.items() * products_, 1);
  for (std::vector<Item> open{graph_.root()}; !open.empty();) {
    const Item item = open.back();
    open.pop_back();
    const double* const share = &shares[item * products_];
    choice[item] = samples_[estimate(item, share).sample].edge;
    for (const auto [operand, slot] : Operands(graph_, choice[item])) {
      hand_on(slot, share, &shares[operand * products_]);
      open.push_back(operand);
    }
  }
  return samples_[latest_.back()].value;
}

void SharePricer::add_payments(std::span<const EdgeId> edges, Real& profit,
                               std::span<Real> uses) const {
  Vector<Real> shares(graph_.items() * products_, 1);
  for (const EdgeId edge : edges) {
    for (const auto& [resource, product, amount] : graph_.scaled_uses_of(edge))
      uses[resource] += shares[graph_.edges[edge].result * products_ + product] *
                        graph_.steps_of(edge)[product] * amount;
    for (std::size_t i = 0; i < products_; ++i) {
      const Real past =
          shares[graph_.edges[edge].result * products_ + i] * graph_.steps_of(edge)[i];
      profit += past * graph_.starts_of(edge)[i];
      for (const auto [operand, slot] : Operands(graph_, edge))
        shares[operand * products_ + i] = past;
    }
  }
}

}  // namespace tka::detail
