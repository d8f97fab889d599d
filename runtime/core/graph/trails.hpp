#pragma once

#include <algorithm>
#include <cstdint>
#include <functional>

#include "core/control/context.hpp"
#include "core/model/instance.hpp"

namespace tka::detail {

/// The memberships behind a partial answer. Trail 0 puts no vertex in any set.
using Trail = std::uint32_t;

/// Trails are immutable and share their parts, so joining two costs one node, and a list of labels
/// can be dropped as soon as it has been merged.
class Trails {
 public:
  explicit Trails(Context& context) : context_(context) {}
  /// With all the trails of another, under the same numbers.
  Trails(Context& context, const Trails& other) : context_(context), links_(other.links_) {}

  Trail single(Vertex vertex, Sets sets) {
    return sets == 0 ? 0 : add({static_cast<std::uint32_t>(vertex) | single_mark, sets});
  }
  Trail join(Trail a, Trail b) { return a == 0 || b == 0 ? a | b : add({a, b}); }

  /// Writes a trail's memberships into `sets`, by vertex.
  void unroll(Trail trail, Vector<Sets>& sets) const {
    if (trail != 0) unroll(Vector<Trail>{trail}, sets);
  }
  void unroll(Vector<Trail> trails, Vector<Sets>& sets) const {
    for_each(trails, [&](Vertex vertex, Sets own) { sets[vertex] = own; });
  }

  /// Calls `visit(vertex, sets)` for each membership of some trails, and leaves `trails` empty.
  void for_each(Vector<Trail>& trails, auto visit) const {
    while (!trails.empty()) {
      Trail trail = trails.back();
      trails.pop_back();
      if (trail == 0) continue;
      for (; !links_[trail].is_single(); trail = links_[trail].first)
        trails.push_back(links_[trail].second);
      visit(static_cast<Vertex>(links_[trail].first & ~single_mark),
            static_cast<Sets>(links_[trail].second));
    }
  }

  std::size_t size() const { return links_.size(); }
  double bytes() const { return static_cast<double>(links_.capacity() * sizeof(Link)); }

  /// Frees all the trails made since the size was `since`.
  void truncate(std::size_t since) { links_.resize(since); }

  using Visit = std::function<void(Trail&)>;
  /// Frees the trails made since the size was `since`, but for those that `each_live` shows to its
  /// visitor. These are renumbered in place. If it is interrupted, only older trails hold.
  void collect(std::size_t since, const std::function<void(const Visit&)>& each_live);
  /// Copies the trails of `other` that `each_live` shows, and renumbers them in place. The two have
  /// the first `common` in common. It takes O(k log k) for the k later links that they reach.
  void adopt(const Trails& other, std::size_t common,
             const std::function<void(const Visit&)>& each_live);

 private:
  static constexpr std::uint32_t single_mark = 1U << 31;
  struct Link {
    std::uint32_t first;
    std::uint32_t second;
    bool is_single() const { return (first & single_mark) != 0; }
  };

  Trail add(Link link) {
    if (links_.size() == single_mark) throw std::bad_alloc();
    context_.make_room(links_, 1, "the chosen sets");
    links_.push_back(link);
    return static_cast<Trail>(links_.size() - 1);
  }

  Context& context_;
  Vector<Link> links_{Link{}};
};

/// Frees the trails that are no longer used, each time the trails made in its lifetime have
/// doubled.
class TrailSweeper {
 public:
  explicit TrailSweeper(Trails& trails) : trails_(trails), since_(trails.size()) {}

  /// `each_live` is as for Trails::collect.
  void collect_if_due(auto each_live) {
    if (trails_.size() - since_ < due_) return;
    trails_.collect(since_, each_live);
    due_ = std::max(due_, 2 * (trails_.size() - since_));
  }

  /// The same for a range of lists of labels.
  void sweep_if_due(auto& live) {
    collect_if_due([&](const Trails::Visit& visit) {
      for (auto& labels : live) {
        for (auto& label : labels) visit(label.trail);
      }
    });
  }

 private:
  Trails& trails_;
  std::size_t since_;
  std::size_t due_ = 1 << 22;  // 32 MiB, which is not worth a pass
};

}  // namespace tka::detail
