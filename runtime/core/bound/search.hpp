#pragma once

#include <optional>
#include <vector>

#include "core/bound/dual.hpp"

namespace tka::detail {

/// A graph, with what is known of its answers.
struct Front {
  Graph graph;
  std::int64_t roof = most;    ///< none of them earns more, unless the best known does too
  /// Prices to prune it with: for weight alone, and then perhaps for a limit on members as well.
  std::vector<Prices> cuts{};
  bool has_member_limit() const { return cuts.size() > 1; }

  static constexpr std::size_t first_beam = 32;
  std::size_t beam = first_beam;  ///< the narrowest that has not been tried on it
  bool members_priced = false;
};

/// Bound and prune: finds the most profitable answer in a graph.
///
/// The best price for weight gives a bound and an answer. The least decided edges form a core, which the
/// same search solves first. Its optimum is usually so near the bound that few edges can carry a better
/// answer, and pruned lists finish those. A front always holds every answer that beats the best one
/// known, so stopping anywhere leaves a true bound.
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

  /// Lowers the front's roof to the best answer. If it throws, front and answer still hold.
  void close(Front& front);
  /// Only the first bound and answer.
  void relax(Front& front);

  const std::optional<Best>& best() const { return best_; }
  /// The least profit that would be news.
  std::int64_t aim() const { return best_ ? saturating_add_one(best_->sums.profit) : least; }

 private:
  static std::int64_t saturating_add_one(std::int64_t value) { return value == most ? most : value + 1; }

  Pricer pricer_for(const Graph& graph) const {
    return {graph, terms_.capacity, terms_.magnitudes, allowance_};
  }
  bool is_settled(const Front& front) const;
  void offer(const Graph& graph, const Derivation& derivation);
  std::optional<Dual> relax(Front& front, Pricer& pricer);
  Front part_of(const Front& front, Marks keep);
  void close_part(Front& part);
  bool search_core(Front& front, Pricer& pricer, const Dual& dual, bool ties);
  void branch(Front& front, Item item);
  void tighten_by_members(Front& front);
  void prune(Front& front);
  void finish(Front& front);
  Graph pruned(const Front& front, Pricer& pricer);
  enum class Listing { proven, cut_down, too_costly };
  Listing try_lists(Front& front, std::size_t beam, double work);

  Terms terms_;
  Trails& trails_;
  Allowance& allowance_;
  std::optional<Best> best_;
  int depth_ = 0;
  int cores_open_ = 0;
  bool members_matter_ = false;
};

/// The greatest integer that is at most `bound`, saturated.
std::int64_t roof_for(double bound);

/// Whether a bound, as a pricer gives it, leaves room for a profit of `aim`.
inline bool reaches(double bound, std::int64_t aim) { return bound >= static_cast<double>(aim); }

}  // namespace tka::detail
