#include "core/relax/register_pricer.hpp"

#include "core/labels/hull_joins.hpp"

namespace tka::detail {
namespace {

constexpr std::uint32_t no_arrival = UINT32_MAX;
constexpr double work_per_item = 20;
constexpr double work_per_pair_of_points = 12;
constexpr double pairs_between_counts = 4096;  // so that counting work costs nothing
constexpr std::uint32_t points_worth_a_merge = 6;

/// What one register pays in a derivation, and whether it allows that. `starts` and `steps` are as
/// in the graph.
template <class T>
Transfer<Real> along_derivation(const Graph& graph, std::span<const EdgeId> edges,
                                std::size_t number, std::span<const T> starts,
                                std::span<const T> steps) {
  const Register own = graph.registers[number];
  const std::size_t width = graph.registers.size();
  const Room<T> numbers(graph.items());
  numbers[0] = own.identity();
  T paid = 0;
  bool is_allowed = true;
  for (std::size_t at = edges.size(); at-- > 0;) {
    const EdgeId id = edges[at];
    const Edge& edge = graph.edges[id];
    const Transfer<T> next = along_edge(own, numbers[edge.a], numbers[edge.b],
                                        starts[id * width + number], steps[id * width + number]);
    numbers[edge.result] = next.number;
    paid += next.paid;
    is_allowed = is_allowed && next.is_allowed;
  }
  const T last = numbers[graph.root()];
  return {last, own.is_slack() ? 0 : paid + last * own.last_context(1), is_allowed};
}

}  // namespace

Real profit_of_derivation(const Graph& graph, std::span<const EdgeId> edges) {
  Real profit = 0;
  for (const EdgeId id : edges) profit += graph.plain_profit(id);
  for (std::size_t i = 0; i < graph.registers.size(); ++i) {
    if (graph.registers[i].resource == Register::none && !graph.registers[i].is_slack())
      profit += along_derivation<Real>(graph, edges, i, graph.starts, graph.steps).paid;
  }
  return profit;
}

RegisterPricer::RegisterPricer(const Graph& graph, const Vector<double>& own_values,
                               Allowance& allowance)
    : graph_(graph),
      own_values_(own_values),
      allowance_(allowance),
      priced_(graph, allowance),
      inside_(registers_, allowance),
      outside_(registers_, allowance),
      other_side_(registers_.size()),
      numbers_(registers_.size()),
      of_both_(registers_.size()) {}

PricedRegisters::Payments RegisterPricer::payments_into(std::int32_t resource) const {
  PricedRegisters::Payments all;
  for (std::size_t i = 0; i < graph_.registers.size(); ++i) {
    if (graph_.registers[i].resource != resource || graph_.registers[i].is_slack()) continue;
    const auto [gains, losses, size] = priced_.payments_of(i);
    all = {all.gains + gains, all.losses + losses, all.size + size};
  }
  return all;
}

/// With one register, the loops over them compile away.
void RegisterPricer::with_width(auto run) {
  registers_.size() == 1 ? run(std::integral_constant<std::size_t, 1>()) : run(registers_.size());
}

/// Returns the pairs of points that it has tried.
double RegisterPricer::offer_hull(EdgeId id, const Register& own) {
  const Edge& edge = graph_.edges[id];
  const PointSets::Span of_a = inside_.of(edge.a);
  const PointSets::Span of_b = inside_.of(edge.b);
  const std::uint32_t in_a = of_a.end - of_a.first;
  const std::uint32_t in_b = of_b.end - of_b.first;
  const auto taking = [&, value = own_values_[id], start = starts_[id], step = steps_[id],
                       worth = worths_[0]](auto insert) {
    return [=, this, &own, &edge](std::uint32_t a, std::uint32_t b) {
      const Transfer<double> next =
          along_edge(own, inside_.only_number(a), inside_.only_number(b), start, step);
      if (next.is_allowed)
        insert({useful_part_of(next.number, own, ranges_.of(edge.result)->contexts),
                value + inside_.only_value(a) + inside_.only_value(b) + worth * next.paid,
                {id, a, b}});
    };
  };
  auto& hull = inside_.envelope();
  const bool multiplies =
      own.kind == Register::Kind::subtree_product || own.kind == Register::Kind::pairs;

  if (multiplies || std::min(in_a, in_b) == 0 || in_a + in_b < points_worth_a_merge) {
    const auto take = taking(
        [&hull](const Envelope<double, PointSets::Origin>::Point& point) { hull.insert(point); });
    for (std::uint32_t a = of_a.first; a < of_a.end; ++a) {
      for (std::uint32_t b = of_b.first; b < of_b.end; ++b) take(a, b);
    }
    return static_cast<double>(in_a) * in_b;
  }
  hull.merge([&](auto insert) {
    const auto take = taking(
        [&insert](const Envelope<double, PointSets::Origin>::Point& point) { insert(point); });
    if (own.is_centre(inside_.only_number(of_a.first))) {
      for_services(inside_, of_a, of_b, own.is_slack(), worths_[0], take);
    } else if (own.is_centre(inside_.only_number(of_b.first))) {
      for_services(inside_, of_b, of_a, own.is_slack(), worths_[0],
                   [&](std::uint32_t b, std::uint32_t a) { take(a, b); });
    } else {
      own.is_slack() ? for_minima(inside_, of_a, of_b, take) : for_sums(inside_, of_a, of_b, take);
    }
  });
  return in_a + in_b;
}

// With its kind a constant, the register's table compiles away.
template <Register::Kind kind>
void RegisterPricer::find_hulls() {
  const bool has_centres = kind == Register::Kind::distance || kind == Register::Kind::slack;
  const Register own{kind, registers_[0].resource,
                     has_centres ? registers_[0].family : Register::none, registers_[0].constant};
  const auto end = static_cast<EdgeId>(graph_.edges.size());
  double pairs = 0;
  for (EdgeId id = 0; id < end;) {
    const Item item = graph_.edges[id].result;
    const MinMax<double>& contexts = ranges_.of(item)->contexts;
    inside_.envelope().reset(own.is_slack(),
                             {worths_[0] * contexts.min, worths_[0] * contexts.max});
    for (; id < end && graph_.edges[id].result == item; ++id)
      pairs += contexts.empty() ? 0 : offer_hull(id, own);
    inside_.close(item);
    if (pairs > pairs_between_counts)
      allowance_.spend(work_per_pair_of_points * std::exchange(pairs, 0));
  }
  allowance_.spend(work_per_pair_of_points * pairs);
}

void RegisterPricer::find_point_sets() {
  EdgeId id = 0;
  for (Item item = 1; item <= graph_.root(); ++item) {
    const auto* const ranges = ranges_.of(item);
    const bool is_used = !ranges[0].contexts.empty();
    for (std::size_t i = 0; is_used && i < registers_.size(); ++i)
      other_side_[i] = {worths_[i] * ranges[i].contexts.min, worths_[i] * ranges[i].contexts.max};
    inside_.open(other_side_);
    for (; id < graph_.edges.size() && graph_.edges[id].result == item; ++id) {
      if (is_used) offer_pairs(id);
    }
    inside_.close(item);
  }
}

void RegisterPricer::offer_pairs(EdgeId id) {
  const std::size_t width = registers_.size();
  const Edge& edge = graph_.edges[id];
  const PointSets::Span of_a = inside_.of(edge.a);
  const PointSets::Span of_b = inside_.of(edge.b);
  allowance_.spend(work_per_pair_of_points * (of_a.end - of_a.first) * (of_b.end - of_b.first) *
                   static_cast<double>(width));
  const auto* const ranges = ranges_.of(edge.result);
  double* const numbers = numbers_.data();
  for (std::uint32_t a = of_a.first; a < of_a.end; ++a) {
    for (std::uint32_t b = of_b.first; b < of_b.end; ++b) {
      double value = own_values_[id] + inside_.value(a) + inside_.value(b);
      bool is_allowed = true;
      for (std::size_t i = 0; i < width; ++i) {
        const Transfer<double> next =
            along_edge(registers_[i], inside_.numbers(a)[i], inside_.numbers(b)[i],
                       starts_[id * width + i], steps_[id * width + i]);
        numbers[i] = useful_part_of(next.number, registers_[i], ranges[i].contexts);
        value += worths_[i] * next.paid;
        is_allowed = is_allowed && next.is_allowed;
      }
      if (is_allowed) inside_.offer(value, numbers, {id, a, b});
    }
  }
}

double RegisterPricer::pass_up(const Prices& prices, Vector<EdgeId>& choice) {
  priced_.set_prices(prices);
  inside_.clear(graph_.items());
  for (std::size_t i = 0; i < registers_.size(); ++i) {
    numbers_[i] = registers_[i].identity();
    other_side_[i] = {0, 0};
  }
  inside_.open(other_side_);
  inside_.offer(0, numbers_.data(), {});
  inside_.close(0);
  allowance_.spend(work_per_item * static_cast<double>(graph_.items()));
  using Kind = Register::Kind;
  constexpr std::array by_kind{
      &RegisterPricer::find_hulls<Kind::path_product>,
      &RegisterPricer::find_hulls<Kind::subtree_product>, &RegisterPricer::find_hulls<Kind::pairs>,
      &RegisterPricer::find_hulls<Kind::distance>, &RegisterPricer::find_hulls<Kind::slack>};
  registers_.size() == 1 ? (this->*by_kind.at(static_cast<std::size_t>(registers_[0].kind)))()
                         : find_point_sets();

  for (std::size_t i = 0; i < registers_.size(); ++i)
    numbers_[i] = registers_[i].last_context(worths_[i]);
  const PointSets::Span of_root = inside_.of(graph_.root());
  if (of_root.first == of_root.end) return -HUGE_VAL;
  for (Vector<std::uint32_t> open{inside_.best_point_with(of_root, numbers_.data())};
       !open.empty();) {
    const auto [edge, a, b] = inside_.origin(open.back());
    open.pop_back();
    choice[graph_.edges[edge].result] = edge;
    if (a != 0) open.push_back(a);
    if (b != 0) open.push_back(b);
  }
  return inside_.best_with(of_root, numbers_.data());
}

void RegisterPricer::add_payments(MasterColumn& column, std::span<Real> excess) const {
  for (std::size_t i = 0; i < graph_.registers.size(); ++i) {
    const Register& own = graph_.registers[i];
    if (own.is_slack() && registers_.size() == 1) continue;
    // Whether a column fits must not hang on the rounding of doubles.
    const bool in_doubles = own.resource == Register::none && !priced_.are_combined();
    const auto [last, paid, is_allowed] =
        in_doubles ? along_derivation(graph_, column.edges, i, starts_, steps_)
                   : along_derivation<Real>(graph_, column.edges, i, graph_.starts, graph_.steps);
    column.is_ruled_out = column.is_ruled_out || !is_allowed;
    if (own.resource == Register::none) {
      column.profit += paid;
    } else {
      excess[own.resource] -= paid;
    }
  }
}

void RegisterPricer::add_free_arrival() {
  if (arrivals_.size() == no_arrival) throw std::bad_alloc();
  allowance_.context().make_room(arrivals_, 1, "the bound");
  arrivals_.push_back(
      {0, std::exchange(first_free_, static_cast<std::uint32_t>(arrivals_.size()))});
  for (std::size_t i = 0; i < registers_.size(); ++i) arriving_.push_back(0);
}

/// `of_both_` is the context of the edge's operands together, and `value` its value.
void RegisterPricer::hand_to(Item item, Item other, double value, EdgeId id, double level,
                             auto width) {
  const PointSets::Span siblings = inside_.of(other);
  const auto* const ranges = ranges_.of(item);
  allowance_.spend(2 * work_per_pair_of_points * (siblings.end - siblings.first) *
                   static_cast<double>(width));
  for (std::uint32_t sibling = siblings.first; sibling < siblings.end; ++sibling) {
    double outside = value + inside_.value(sibling);
    for (std::size_t i = 0; i < width; ++i) {
      const Register& own = registers_[i];
      const Transfer<double> before =
          own.before_join(of_both_[i], inside_.numbers(sibling)[i],
                          own.is_centre(ranges[i].numbers.max), worths_[i]);
      numbers_[i] = before.number;
      outside = before.is_allowed ? outside + before.paid : -HUGE_VAL;
    }
    const double total = outside + inside_.best_with(inside_.of(item), numbers_.data());
    if (total < level || total == -HUGE_VAL) continue;
    through_[id] = std::max(through_[id], total);
    if (item == 0) continue;
    if (first_free_ == no_arrival) add_free_arrival();
    const std::uint32_t at = std::exchange(first_free_, arrivals_[first_free_].earlier);
    arrivals_[at] = {outside, std::exchange(latest_[item], at)};
    for (std::size_t i = 0; i < width; ++i) arriving_[at * width + i] = numbers_[i];
  }
}

void RegisterPricer::hand_down(EdgeId id, std::uint32_t context, double level, auto width) {
  const Edge& edge = graph_.edges[id];
  double value = outside_.value(context) + own_values_[id];
  for (std::size_t i = 0; i < width; ++i) {
    const Register& own = registers_[i];
    const bool of_centre = own.is_centre(ranges_.of(edge.a)[i].numbers.max) ||
                           own.is_centre(ranges_.of(edge.b)[i].numbers.max);
    const Transfer<double> both =
        against_edge(own, outside_.numbers(context)[i], starts_[id * width + i],
                     steps_[id * width + i], of_centre, worths_[i]);
    if (!both.is_allowed) return;
    of_both_[i] = both.number;
    value += both.paid;
  }
  if (edge.a != 0 || edge.b == 0) hand_to(edge.a, edge.b, value, id, level, width);
  if (edge.b != 0) hand_to(edge.b, edge.a, value, id, level, width);
}

void RegisterPricer::take_arrivals(Item item) {
  for (std::size_t i = 0; i < registers_.size(); ++i) other_side_[i] = ranges_.of(item)[i].numbers;
  outside_.open(other_side_);
  for (std::uint32_t at = latest_[item]; at != no_arrival;) {
    outside_.offer(arrivals_[at].value, &arriving_[at * registers_.size()], {});
    at = std::exchange(arrivals_[at].earlier, std::exchange(first_free_, at));
  }
  outside_.close(item);
}

void RegisterPricer::pass_down(double level) {
  allowance_.spend(graph_.work());
  outside_.clear(graph_.items());
  through_.assign(graph_.edges.size(), -HUGE_VAL);
  latest_.assign(graph_.items(), no_arrival);
  latest_.back() = 0;
  arrivals_.assign(1, {0, no_arrival});
  first_free_ = no_arrival;
  arriving_.clear();
  for (std::size_t i = 0; i < registers_.size(); ++i)
    arriving_.push_back(registers_[i].last_context(worths_[i]));
  with_width([&](auto width) {
    Item open = 0;
    for (auto id = static_cast<EdgeId>(graph_.edges.size()); id-- > 0;) {
      const Item item = graph_.edges[id].result;
      if (latest_[item] == no_arrival) continue;
      if (std::exchange(open, item) != item) take_arrivals(item);
      for (auto [context, end] = outside_.of(item); context < end; ++context)
        hand_down(id, context, level, width);
    }
  });
}

}  // namespace tka::detail
