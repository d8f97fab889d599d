#pragma once

#include <optional>
#include <vector>

#include "core/bound/dual.hpp"

namespace tka::detail {

/// A graph, with what is known of its answers.
struct Front {
  static constexpr std::size_t first_beam = 32;

  Graph graph;
  std::int64_t roof = most;  ///< none of them earns more, unless the best one known does too
  /// Prices to prune it with: for weight alone, and then perhaps for a limit on members as well.
  std::vector<Prices> cuts{};
  std::size_t beam = first_beam;  ///< the narrowest that has not been tried on it
  bool members_tried = false;

  std::optional<std::int64_t> member_limit() const {
    return cuts.size() > 1 ? std::optional(cuts[1].member_limit) : std::nullopt;
  }
};

/// Bound and prune: finds the most profitable answer in a graph.
///
/// The best price for weight gives a bound and an answer. The least decided edges form a core,
/// which the same search takes on first. Its best answer is usually so near the bound that few
/// edges can carry a better one, and pruned lists finish those. A front always holds every answer
/// that beats the best one known, so stopping anywhere leaves a true bound.
class Search {
 public:
  struct Terms {
    std::int64_t capacity = 0;
    bool exact = false;
    Magnitudes magnitudes{};
    double epsilon = 0;  ///< an answer this near the bound will do
    bool may_price_members = true;
  };
  struct Best {
    Sums sums;
    BigVector<Trail> trails;
  };

  Search(const Terms& terms, Trails& trails, Allowance& allowance)
      : terms_(terms), trails_(trails), allowance_(allowance) {}

  /// Brings the front's roof and the best answer together. If it throws, both still hold.
  void close(Front& front);
  /// Only the first bound and answer.
  void relax(Front& front);

  const std::optional<Best>& best() const { return best_; }
  /// The least profit that would be news.
  std::int64_t aim() const { return best_ ? std::min(best_->sums.profit, most - 1) + 1 : least; }

 private:
  static constexpr double tiny_graph = 120;  // edges; too few to have a core

  // search.cpp: bounds, cores and branches.
  Pricer pricer_for(const Graph& graph) const {
    return {graph, terms_.capacity, terms_.magnitudes, allowance_};
  }
  bool is_settled(const Front& front) const;
  Spectator offering_from(const Graph& graph);
  std::optional<Bracket> bracket(Front& front, Pricer& pricer);
  std::optional<Dual> relax(Front& front, Pricer& pricer);
  Graph pruned(const Front& front, Pricer& pricer);
  Front part_of(const Front& front, Marks keep);
  void close_part(Front& part);
  enum class Cored { no, yes, is_all_that_is_left };
  Cored search_core(Front& front, Pricer& pricer, const Dual& dual, bool ties);
  void branch(Front& front, Item item);

  // finish.cpp: what pruning leaves.
  void finish(Front& front);
  void prune(Front& front);
  bool try_lists(Front& front, double work);
  void tighten_by_members(Front& front);

  Terms terms_;
  Trails& trails_;
  Allowance& allowance_;
  std::optional<Best> best_;
  int depth_ = 0;
  int cores_open_ = 0;           // within a core, only a good answer is wanted, not a proof
  bool members_matter_ = false;  // pricing them has closed most of a gap
};

}  // namespace tka::detail
