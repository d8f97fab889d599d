#pragma once

#include <span>

#include "core/graph/graph.hpp"

namespace tka::detail {

/// The small changes to one derivation of a graph with no registers. An *exchange* gives one of its
/// items another edge, and goes on below that by the cheapest edges until it is back in the
/// derivation. Exchanges that replace different items can be made together, and their effects then
/// add up.
class Exchanges {
 public:
  /// A *row* is a resource, or the profit, which comes after those.
  struct Term {
    std::uint32_t row;
    double amount;
  };

  /// `chosen` has an edge for each item of the derivation. `costs` are by edge, and above 0. It
  /// takes a few passes.
  Exchanges(const Graph& graph, Vector<EdgeId> chosen, std::span<const float> costs,
            Allowance& allowance);

  /// By row: the totals of the derivation, with no exchange made.
  std::span<const double> totals() const { return totals_; }
  std::size_t size() const { return all_.size(); }
  /// What an exchange adds to the totals.
  std::span<const Term> terms_of(std::size_t number) const {
    return {terms_.data() + all_[number].first_term, terms_.data() + all_[number].end_term};
  }

  bool is_made(std::size_t number) const { return is_made_[number] != 0; }
  /// Whether it is made, or replaces no item that one of those has replaced.
  bool may_flip(std::size_t number) const;
  /// Makes it, or takes it back.
  void flip(std::size_t number);

  /// By exchange.
  const Marks& made() const { return is_made_; }
  /// As `chosen`, after some exchanges that were made together.
  Vector<EdgeId> chosen_after(const Marks& made) const;

 private:
  struct Exchange {
    EdgeId edge;
    std::uint32_t first_term;
    std::uint32_t end_term;
    std::uint32_t first_replaced;
    std::uint32_t end_replaced;
  };

  std::span<const Item> replaced_by(std::size_t number) const {
    return {replaced_.data() + all_[number].first_replaced,
            replaced_.data() + all_[number].end_replaced};
  }
  void complete_cheaply(std::span<const float> costs);
  void add_amounts(EdgeId id, double sign);
  bool walk(EdgeId first, auto goes_on, auto visit);
  void try_exchange(EdgeId id);

  const Graph& graph_;
  Allowance& allowance_;
  Vector<EdgeId> chosen_;  // by item; outside the derivation, its cheapest way back
  Marks is_in_derivation_;
  Vector<double> totals_;
  Vector<Exchange> all_;
  Vector<Term> terms_;
  Vector<Item> replaced_;
  Marks is_made_;
  Marks is_replaced_;  // by item

  // For the exchange in hand.
  Vector<double> change_;  // by row
  Vector<std::uint32_t> changed_rows_;
  Vector<EdgeId> kept_by_;  // by item: the latest edge whose exchange came back to it
  Vector<EdgeId> open_;
};

}  // namespace tka::detail
