#pragma once

#include <optional>

#include "core/relax/pricer.hpp"
#include "core/relax/whole_limits.hpp"

namespace tka::detail {

/// The price of one choice's copy in one limit.
struct CopyPrice {
  ChoiceId choice;
  std::int32_t resource;
  double price;
};

/// Lagrangian decomposition (Guignard and Kim, 1987). A price treats a limit as if a fraction of a
/// vertex could fill it, and with a limit for each of many groups those errors add up. So a limit
/// that few of the open choices use is kept whole, as a knapsack with its own copies of them. What
/// has a price is then each disagreement between a copy and the graph. In a range, that price may
/// have either sign.
///
/// As an oracle, it has a resource for each copy after the graph's own. A call takes an inside pass
/// and a solve of each knapsack whose prices have changed.
class Decomposition final : public Oracle {
 public:
  /// The graph has no registers and no caps. `decided` are the sets that its trails leave out.
  Decomposition(const Graph& graph, const EdgeChoices& choices, const SideConstraints& side,
                std::span<const Sets> decided, Allowance& allowance);

  const WholeLimits& whole_limits() const { return whole_; }
  /// As a resource.
  std::size_t first_copy() const { return graph_.first_load; }

  /// From those of a larger graph, by rising choice. With none, it guesses them from the graph's
  /// prices, in a few passes.
  void start_from(std::span<const CopyPrice> known);
  /// The mean size of those that are not 0, but for outliers.
  double usual_price() const;
  /// By resource, for subgradient steps: that share of the usual price for a copy.
  Vector<double> first_steps(double share) const;

  Vector<CopyPrice> copy_prices(const Prices& prices) const;
  /// Those of the limits that are not knapsacks.
  void store_other_prices(const Prices& prices, Graph& graph) const;

  std::span<const Resource> resources() const override { return priced_.resources; }
  Penalties penalties() const override { return priced_.penalties; }
  double profit_scale() const override { return pricer_->profit_scale(); }
  double work() const override { return pricer_->work(); }
  std::optional<MasterColumn> best(const Prices& prices) override;
  /// It need not agree with the copies.
  bool is_an_answer(const MasterColumn& column) const {
    return fits(column, resources().first(first_copy()));
  }

  // The two halves of `best`.
  /// The graph's derivation. A copy's excess is 1 where that takes its object, and else 0. It is
  /// ruled out if it breaks the limit of a knapsack.
  MasterColumn derive(const Prices& prices);
  /// Solves the knapsacks, and takes 1 off the excess of each copy whose object they take.
  void pack(const Prices& prices, std::span<double> excess);

  /// At the latest prices. Its graph has the same edges.
  Pricer& pricer() { return *pricer_; }
  /// Marks the edges that could be part of an answer that earns `level`, by the latest prices.
  Marks edges_that_reach(Real level);

 private:
  using Copy = WholeLimits::Copy;

  void price_copies_on_edges();
  void settle_true_penalties(MasterColumn& column) const;
  /// What the graph's price of its limit charges for it.
  double plain_price_of(const Copy& copy) const;
  void guess_prices();

  const Graph& graph_;
  const EdgeChoices& choices_;
  Allowance& allowance_;
  WholeLimits whole_;
  Vector<Penalty> other_penalties_;  // those that no knapsack pays
  Graph priced_;
  std::optional<Pricer> pricer_;
  double knapsack_values_ = 0;
  double knapsack_sizes_ = 0;
  double knapsack_margin_ = 0;
};

}  // namespace tka::detail
