#pragma once

#include <functional>
#include <tuple>

#include "core/search/node.hpp"

namespace tka::detail {

/// The nodes that wait: the highest bound comes first, then the highest dual bound, and then the
/// latest. Once they fill their share of memory, further ones come depth first, which keeps few
/// open.
class OpenNodes {
 public:
  explicit OpenNodes(Context& context) : context_(context) {}

  /// From now on, it shares that memory equally with other queues, so many in all.
  void set_sharers(std::size_t sharers) { sharers_ = static_cast<double>(sharers); }

  bool empty() const { return heap_.empty() && stack_.empty(); }
  std::size_t size() const { return heap_.size() + stack_.size(); }
  /// `no_profit` if there is none.
  Real highest_bound() const;

  /// One that `comes_next` does so whatever its bound.
  void push(SearchNode node, bool comes_next = false);
  /// The one that `pop` would give.
  const SearchNode& next() const { return (stack_.empty() ? heap_.front() : stack_.back()).node; }
  SearchNode pop();
  /// The best of those that wait their turn, and only if there is none the one that comes next.
  SearchNode pop_for_another();

  /// For the trails of their edges.
  void for_each_graph(const std::function<void(Graph&)>& visit);

 private:
  struct Entry {
    SearchNode node;
    Real bound;
    std::uint64_t number;

    auto rank() const {
      return std::tuple(bound, node.is_branch ? node.dual_bound : -no_profit, number);
    }
    bool operator<(const Entry& other) const { return rank() < other.rank(); }
  };

  SearchNode pop_from(Vector<Entry>& entries);

  Context& context_;
  Vector<Entry> heap_;
  Vector<Entry> stack_;  // each has the highest bound so far
  std::uint64_t pushed_ = 0;
  double bytes_ = 0;
  double sharers_ = 1;
};

}  // namespace tka::detail
