#pragma once

#include <vector>

#include "core/limits/merge_order.hpp"
#include "core/limits/pareto.hpp"
#include "core/limits/probes.hpp"

namespace tka::detail::limits {

struct ListTerms {
  Real aim = no_profit;       ///< a point that cannot be part of an answer worth this is dropped
  std::size_t width = 0;      ///< the most points of a list
  std::size_t beam = 0;       ///< the most once a list has had to be cut; 0 gives up then
  bool keeps_weight = false;  ///< a lighter point is wanted even where any would fit
  double min_budget_price = 0;
};

/// Builds the Pareto lists of a graph's items, each from those of its operands.
///
/// An edge's operands are merged one at a time. Those of the root are merged from both ends, and
/// the halves meet in a k-d tree: the last decisions are the cheapest, so each would double the
/// list.
class ListBuilder {
 public:
  ListBuilder(Pricer& pricer, const Ranges& ranges, const ListTerms& terms, Trails& trails,
              Allowance& allowance);

  /// The lists of an item's operands must be there. False if a list was cut; without `may_cut` it
  /// then leaves none. Unless the terms keep weights, the root's is only sure to hold its best.
  bool build(Item item, bool may_cut);

  ParetoList& list(Item item) { return lists_[item]; }
  void release(Item item) { points_ -= std::exchange(lists_[item], {}).size(); }

 private:
  /// Some of an edge's operands merged, and what the rest of an answer can add to them.
  struct Partial {
    ParetoList list;
    std::vector<Ranges::Range> rest;  ///< of the edge
    std::vector<double> rest_worth;   ///< by probe
  };

  /// What a coordinate of a partial answer is raised to, since less gains nothing, and may reach.
  struct Window {
    std::int64_t raise_to;
    std::int64_t room;
  };

  bool has_given_up() const { return was_cut_ && !may_cut_; }
  void note_cut();
  void thin(Candidates& candidates);
  double worth_of(Real profit, const std::int64_t* uses) const;
  void find_worths(const ParetoList& list);
  double regret_of(const ParetoList& list);

  void add_edge(EdgeId edge);
  /// Sets `back_` to no operands and `front_` to the edge's own point.
  void start_edge(EdgeId edge);
  void add_to_rest(Partial& partial, Item operand, int sign) const;
  void extend(Partial& partial, Item operand);
  void set_window(const Partial& partial);
  void merge(const Partial& partial, const ParetoList& other, Candidates& out);
  void join_halves();
  /// False if the pair cannot be part of an answer that matters.
  bool add_pair(const ParetoList& a, std::size_t in_a, const ParetoList& b, std::size_t in_b,
                const Partial& partial, Candidates& out);

  Pricer& pricer_;
  const Graph& graph_;
  const Ranges& ranges_;
  const ListTerms& terms_;
  double aim_;
  std::size_t width_;
  std::size_t max_size_;
  Allowance& allowance_;
  Probes probes_;

  std::vector<ParetoList> lists_;
  std::size_t points_ = 0;
  Real best_profit_ = no_profit;  // of the joins at the root

  // Of the item in hand.
  Item item_ = 0;
  bool may_cut_ = true;
  bool was_cut_ = false;
  std::vector<double> prices_;
  Candidates of_item_;

  // Of the edge in hand.
  std::vector<Ranges::Range> whole_;
  std::vector<Regret> order_;
  Partial front_;
  Partial back_;
  Candidates of_step_;
  Real factor_ = 1;

  // Of the merge in hand.
  std::vector<Window> window_;
  std::vector<double> bounds_;
  std::vector<double> worths_;
  std::vector<std::pair<double, std::size_t>> shifts_;
  std::vector<std::uint32_t> viable_;
};

}  // namespace tka::detail::limits
