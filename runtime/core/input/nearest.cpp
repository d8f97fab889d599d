#include "core/input/nearest.hpp"

namespace tka::detail {

Vector<Nearest> nearest_centres(const Tree& tree, std::span<const char> is_centre,
                                const Fractions& lengths) {
  Vector<Nearest> all(tree.size());
  for (Vertex vertex = 0; vertex < std::ssize(all); ++vertex) {
    if (is_centre[vertex] != 0) all[vertex].centre = vertex;
  }
  const auto reach = [&](Vertex from, Vertex to, const Rational& length) {
    if (from < 0 || to < 0 || all[from].centre < 0 || is_centre[to] != 0) return;
    Nearest offered{all[from].centre, all[from].distance + length};
    Nearest& own = all[to];
    if (own.centre < 0 ||
        std::tie(offered.distance, offered.centre) < std::tie(own.distance, own.centre))
      own = std::move(offered);
  };
  for (std::size_t at = tree.size(); at-- > 0;) {
    const Vertex vertex = tree.top_down()[at];
    reach(vertex, tree.parents()[vertex], lengths[vertex]);
  }
  for (const Vertex vertex : tree.top_down())
    reach(tree.parents()[vertex], vertex, lengths[vertex]);
  return all;
}

}  // namespace tka::detail
