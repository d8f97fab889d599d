#include "core/graph/trails.hpp"

#include <queue>

namespace tka::detail {

// A link points only to older links, so one sweep down marks and one sweep up compacts.
void Trails::collect(std::size_t since, const std::function<void(const Visit&)>& each_live) {
  Vector<Trail> moved(links_.size() - since);
  const auto mark = [&](Trail& trail) {
    if (trail >= since) moved[trail - since] = 1;
  };
  const auto renumber = [&](Trail& trail) {
    if (trail >= since) trail = moved[trail - since];
  };
  const auto poll_now_and_then = [&](std::size_t link) {
    if (link % (1 << 20) == 0) context_.deadline.poll();
  };
  each_live(mark);
  for (std::size_t i = links_.size(); i-- > since;) {
    poll_now_and_then(i);
    if (moved[i - since] == 0 || links_[i].is_single()) continue;
    mark(links_[i].first);
    mark(links_[i].second);
  }
  std::size_t kept = since;
  for (std::size_t i = since; i < links_.size(); ++i) {
    poll_now_and_then(i);
    if (moved[i - since] == 0) continue;
    Link link = links_[i];
    if (!link.is_single()) {
      renumber(link.first);
      renumber(link.second);
    }
    moved[i - since] = static_cast<Trail>(kept);
    links_[kept++] = link;
  }
  links_.resize(kept);
  each_live(renumber);
}

// The latest link comes first, so its duplicates come with it, and all its users before it.
void Trails::adopt(const Trails& other, std::size_t common,
                   const std::function<void(const Visit&)>& each_live) {
  std::priority_queue<Trail, Vector<Trail>> open;
  const auto reach = [&](Trail trail) {
    if (trail >= common) open.push(trail);
  };
  each_live(reach);
  Vector<Trail> reached;
  while (!open.empty()) {
    const Trail trail = open.top();
    open.pop();
    if (!reached.empty() && reached.back() == trail) continue;
    reached.push_back(trail);
    if (other.links_[trail].is_single()) continue;
    reach(other.links_[trail].first);
    reach(other.links_[trail].second);
  }
  std::ranges::reverse(reached);
  const auto renumber = [&, first = links_.size()](Trail& trail) {
    if (trail >= common)
      trail =
          static_cast<Trail>(first + (std::ranges::lower_bound(reached, trail) - reached.begin()));
  };
  for (const Trail trail : reached) {
    Link link = other.links_[trail];
    if (!link.is_single()) {
      renumber(link.first);
      renumber(link.second);
    }
    add(link);
  }
  each_live(renumber);
}

}  // namespace tka::detail
