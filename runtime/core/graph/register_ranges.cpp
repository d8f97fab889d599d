#include "core/graph/register_ranges.hpp"

namespace tka::detail {
namespace {

constexpr double work_per_edge = 40;

template <class T>
void for_ends(const MinMax<T>& range, auto visit) {
  visit(range.min);
  if (range.max != range.min) visit(range.max);
}

}  // namespace

template <class T>
RegisterRanges<T>::RegisterRanges(const Graph& graph, const Numbers& all, Allowance& allowance)
    : width_(all.registers.size()) {
  allowance.spend(work_per_edge * static_cast<double>(graph.edges.size() * width_));
  allowance.context().memory.need(static_cast<double>(graph.items() * width_ * sizeof(Range)),
                                  "the bound");
  ranges_.resize(graph.items() * width_);
  for (std::size_t number = 0; number < width_; ++number) {
    pass_up(graph, all, number);
    pass_down(graph, all, number);
  }
}

template <class T>
void RegisterRanges<T>::pass_up(const Graph& graph, const Numbers& all, std::size_t number) {
  const Register own = all.registers[number];
  const auto at = [&](Item item) -> Range& { return ranges_[item * width_ + number]; };
  at(0).numbers.take(static_cast<T>(own.identity()));
  for (EdgeId id = 0; id < graph.edges.size(); ++id) {
    const Edge& edge = graph.edges[id];
    const T start = all.starts[id * width_ + number];
    const T step = all.steps[id * width_ + number];
    const Range &a = at(edge.a), &b = at(edge.b);
    Range& result = at(edge.result);
    for_ends(a.numbers, [&](T x) {
      for_ends(b.numbers, [&](T other) {
        const Transfer<T> next = along_edge(own, x, other, start, step);
        result.numbers.take(next.number);
        result.gains = std::max(result.gains, a.gains + b.gains + std::max<T>(next.paid, 0));
        result.losses = std::max(result.losses, a.losses + b.losses - std::min<T>(next.paid, 0));
      });
    });
  }
  if (own.kind != Register::Kind::path_product) return;
  Range& root = at(graph.root());
  root.gains = std::max<T>(root.numbers.max, 0);
  root.losses = std::max<T>(-root.numbers.min, 0);
}

template <class T>
void RegisterRanges<T>::pass_down(const Graph& graph, const Numbers& all, std::size_t number) {
  const Register own = all.registers[number];
  const auto at = [&](Item item) -> Range& { return ranges_[item * width_ + number]; };
  at(graph.root()).contexts.take(static_cast<T>(own.last_context(1)));
  for (auto id = static_cast<EdgeId>(graph.edges.size()); id-- > 0;) {
    const Edge& edge = graph.edges[id];
    if (at(edge.result).contexts.empty() || (edge.a | edge.b) == 0) continue;
    const T start = all.starts[id * width_ + number];
    const T step = all.steps[id * width_ + number];
    const auto is_centre = [&](Item item) { return own.is_centre(at(item).numbers.max); };
    for_ends(at(edge.result).contexts, [&](T y) {
      const T of_both =
          against_edge<T>(own, y, start, step, is_centre(edge.a) || is_centre(edge.b), 1).number;
      for (const auto& sides : {std::pair{edge.a, edge.b}, std::pair{edge.b, edge.a}}) {
        if (sides.first == 0) continue;
        for_ends(at(sides.second).numbers, [&](T other) {
          at(sides.first)
              .contexts.take(own.before_join<T>(of_both, other, is_centre(sides.first), 1).number);
        });
      }
    });
  }
}

template class RegisterRanges<double>;
template class RegisterRanges<Real>;

}  // namespace tka::detail
