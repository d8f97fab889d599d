#include "core/relax/hull_pricer.hpp"

#include <algorithm>
#include <cmath>

#include "core/graph/unfold.hpp"

namespace tka::detail {
namespace {

constexpr double work_per_hull_step = 40;  // for each transition and product
/// Hulls that are no longer needed are freed once they have this many pieces, which fit the cache.
constexpr std::size_t pieces_to_free = 1 << 12;
/// Reduced costs are worked out up to this many times what a vertex earns on average. The last core
/// seldom needs more, and many further shares could then arrive at each vertex.
constexpr double greatest_reduced_cost = 3;
/// Hulls that are looser than this, in the same unit, would fix nothing.
constexpr double greatest_shortfall = 0.25;
/// The most ways to arrive at a vertex and decide it that are followed down.
constexpr std::size_t max_arrivals = 12;

}  // namespace

HullPricer::HullPricer(const Instance& instance, const Plan& plan, const Prices& prices,
                       Allowance& allowance)
    : instance_(instance),
      side_(*instance.side),
      passes_(plan.passes),
      allowance_(allowance),
      interpreted_(instance.rules->automaton(), plan),
      states_(instance.rules->states()),
      products_(side_.shares()),
      hulls_(products_, allowance) {
  resources_ = resources_on_the_tree(blank_graph(instance, magnitudes_of(instance)), prices);
  lay_out();
}

double HullPricer::work() const {
  return work_per_hull_step * static_cast<double>(products_ * first_line_.size() *
                                                  instance_.rules->automaton().transitions.size());
}

void HullPricer::lay_out() {
  const std::size_t places = side_.tree->size() + 1;
  const std::size_t options = instance_.options.size();
  allowance_.context().memory.need(
      static_cast<double>(places * states_ * (sizeof(Hull) + 64 * products_) +
                          options * (sizeof(Line) + 24 * products_)),
      "the bound");
  Vector<Node> leaves(places);
  instance_.tree->for_each_leaf([&](Node leaf) { leaves[instance_.tree->vertex(leaf)] = leaf; });
  Vector<Vertex> vertices{instance_.vertices()};
  Vector<Real> greatest(places * products_, 1);  // by place: the greatest shares that arrive
  vertices.reserve(places);
  lines_.reserve(options);
  slopes_.reserve(options * products_);
  factors_.reserve(options * products_);
  for (Place place = 0; place < places; ++place) {
    allowance_.spend(work_per_hull_step);
    const Vertex vertex = vertices[place];
    add_lines(vertex, leaves[vertex], &greatest[place * products_]);
    first_child_.push_back(static_cast<Place>(vertices.size()));
    for (const Vertex child : side_.tree->shape().children(vertex)) {
      std::copy_n(&greatest[place * products_], products_, &greatest[vertices.size() * products_]);
      vertices.push_back(child);
    }
  }
  first_child_.push_back(static_cast<Place>(places));
  inside_.resize(places * states_);
  own_worths_.resize(lines_.size());
}

/// Takes `greatest` from the shares that arrive at the vertex to those that get past it.
void HullPricer::add_lines(Vertex vertex, Node leaf, Real* greatest) {
  const std::size_t first = lines_.size();
  for (const Option& option : instance_.options_at(leaf)) {
    const ChoiceId id = side_.choices->find(vertex, option.sets);
    lines_.push_back({static_cast<double>(side_.real_profits[id]), option.weight,
                      static_cast<std::uint32_t>(&option - instance_.options.data()), id,
                      instance_.rules->state_of(option.key)});
    profit_magnitude_ += std::abs(lines_.back().profit);
    for (const auto [resource, amount] : side_.uses_of(id)) {
      if (resource < std::ssize(resources_))
        resources_[resource].magnitude += std::abs(static_cast<double>(amount));
    }
  }
  first_line_.push_back(static_cast<std::uint32_t>(lines_.size()));
  const std::span own = std::span(lines_).subspan(first);
  std::ranges::sort(own, {}, [](const Line& line) { return std::pair(line.state, line.option); });
  slopes_.resize(lines_.size() * products_);
  factors_.resize(slopes_.size());
  for (std::size_t i = 0; i < products_; ++i) {
    Real most = 0;
    double steepest = 0;
    for (const Line& line : own) most = std::max(most, side_.steps_of(line.choice)[i]);
    for (std::size_t line = first; line < lines_.size(); ++line) {
      const ChoiceId id = lines_[line].choice;
      const Real factor = side_.steps_of(id)[i];
      const auto slope = static_cast<double>(greatest[i] * factor * side_.starts_of(id)[i]);
      slopes_[line * products_ + i] = slope;
      factors_[line * products_ + i] = most > 0 ? static_cast<double>(factor / most) : 0;
      steepest = std::max(steepest, std::abs(slope));
    }
    profit_magnitude_ += steepest;
    greatest[i] *= most;
  }
}

void HullPricer::set_prices(const Prices& prices) {
  prices_ = prices;
  double magnitude = profit_magnitude_;
  credit_ = 0;
  for (std::size_t i = 0; i < prices.size(); ++i) {
    const auto limit = static_cast<double>(resources_[i].limit);
    magnitude += prices[i] * (resources_[i].magnitude + std::abs(limit));
    credit_ += prices[i] * limit;
  }
  scale_ = std::ldexp(1.0, 56 - std::ilogb(magnitude));
  // A vertex takes a few roundings for each product, state and price, none of more than the whole.
  margin_ = 0x1p-48 * magnitude * static_cast<double>(inside_.size() * products_ + prices.size());
  credit_ += margin_;
  for (std::size_t i = 0; i < lines_.size(); ++i) {
    const Line& line = lines_[i];
    own_worths_[i] = line.profit - prices[weight_resource] * static_cast<double>(line.weight);
    if (prices.size() == first_side_resource) continue;
    for (const auto [resource, amount] : side_.uses_of(line.choice)) {
      if (resource < std::ssize(prices))
        own_worths_[i] -= prices[resource] * static_cast<double>(amount);
    }
  }
}

// Lines that start in the same state absorb the children alike, and differ only in what they add.
void HullPricer::find_hulls(Place place) {
  const std::span whole(&inside_[place * states_], states_);
  std::ranges::fill(whole, Hull());
  const std::uint32_t start = hulls_.mark();
  std::array<Hull, max_states_in_passes> left;
  std::array<Hull, max_states_in_passes> both;
  State absorbed_from = dead;
  for (std::size_t line = first_line_[place]; line < first_line_[place + 1]; ++line) {
    if (std::exchange(absorbed_from, lines_[line].state) != lines_[line].state) {
      std::fill_n(left.begin(), states_, Hull());
      left[absorbed_from] = hulls_.zero();
      const std::uint32_t mark = hulls_.mark();
      for (Place child = first_child_[place]; child < first_child_[place + 1]; ++child) {
        const Hull* const right = &inside_[child * states_];
        passes_ != nullptr ? passes_->join_hulls(left.data(), right, both.data())
                           : interpreted_.up(left.data(), right, both.data());
        std::copy_n(both.begin(), states_, left.begin());
        if (hulls_.pieces_since(mark) > pieces_to_free)
          hulls_.keep_only(std::span(left).first(states_), mark);
      }
    }
    for (std::size_t state = 0; state < states_; ++state) {
      if (!left[state].has_choice()) continue;
      whole[state] = detail::best(whole[state], hulls_.behind(left[state], own_worths_[line],
                                                              slopes_of(line), factors_of(line)));
    }
  }
  hulls_.keep_only(whole, start);
}

void HullPricer::pass_up(const Prices& prices) {
  if (prices == prices_) return;
  set_prices(prices);
  hulls_.clear();
  for (auto place = static_cast<Place>(side_.tree->size()) + 1; place-- > 0;) find_hulls(place);
  allowance_.spend(work());
}

double HullPricer::pass_through(std::size_t line, const double* shares, double* past) const {
  double earned = 0;
  for (std::size_t i = 0; i < products_; ++i) {
    earned += shares[i] * slopes_of(line)[i];
    past[i] = shares[i] * factors_of(line)[i];
  }
  return earned;
}

HullPricer::Worths HullPricer::absorb_children(Place place, std::size_t line,
                                               const double* shares) {
  allowance_.context().deadline.tick(work_per_hull_step *
                                     static_cast<double>(children_of(place) + 1));
  Worths both;
  std::fill_n(both.begin(), states_, no_choice);
  both[lines_[line].state] = 0;
  sides_.resize(std::max(sides_.size(), 2 * states_ * children_of(place)));
  std::int64_t* left = sides_.data();
  for (Place child = first_child_[place]; child < first_child_[place + 1]; ++child) {
    std::int64_t* const right = left + states_;
    for (std::size_t state = 0; state < states_; ++state) {
      const Hull hull = inside_[child * states_ + state];
      left[state] = both[state];
      right[state] = hull.has_choice() ? fixed(hulls_.value_at(hull, shares)) : no_choice;
    }
    passes_ != nullptr ? passes_->join(left, right, both.data())
                       : interpreted_.up(left, right, both.data());
    for (std::size_t state = 0; state < states_; ++state)
      both[state] = both[state] < no_choice / 2 ? no_choice : both[state];
    left += 2 * states_;
  }
  return both;
}

std::pair<std::int64_t, State> HullPricer::best_at_the_top() const {
  const Vector<double> all(products_, 1);
  std::pair top(no_choice, dead);
  for (const State state : instance_.rules->automaton().accepting) {
    if (inside_[state].has_choice())
      top = std::max(top, {fixed(hulls_.value_at(inside_[state], all.data())), state});
  }
  return top;
}

std::optional<MasterColumn> HullPricer::best(const Prices& prices) {
  pass_up(prices);
  const auto [top, top_state] = best_at_the_top();
  if (top_state == dead) return {};
  Vector<std::uint32_t> wanted(side_.tree->size() + 1, top_state);  // by place
  Vector<double> shares(wanted.size() * products_, 1);
  Vector<double> past(products_);
  Vector<std::int64_t> totals(resources_.size());
  double profit = 0;
  for (Place place = 0; place < wanted.size(); ++place) {
    const double* const arriving = &shares[place * products_];
    std::pair<std::int64_t, std::size_t> greatest(INT64_MIN, 0);
    for (std::size_t line = first_line_[place]; line < first_line_[place + 1]; ++line) {
      const std::int64_t own = fixed(own_worths_[line] + pass_through(line, arriving, past.data()));
      greatest = std::max(greatest,
                          {own + absorb_children(place, line, past.data())[wanted[place]], line});
    }
    const Line& taken = lines_[greatest.second];
    profit += taken.profit + pass_through(greatest.second, arriving, past.data());
    totals[weight_resource] += taken.weight;
    if (prices.size() > first_side_resource) {
      for (const auto [resource, amount] : side_.uses_of(taken.choice)) {
        if (resource < std::ssize(prices)) totals[resource] += amount;
      }
    }
    if (greatest.second + 1 != first_line_[place + 1])
      absorb_children(place, greatest.second, past.data());
    std::uint32_t state = wanted[place];
    for (Place child = first_child_[place + 1]; child-- > first_child_[place];) {
      const std::int64_t* const sides = &sides_[2 * states_ * (child - first_child_[place])];
      std::tie(state, wanted[child]) = interpreted_.best_sides(state, sides, sides + states_);
      std::ranges::copy(past, &shares[child * products_]);
    }
  }
  MasterColumn column{.profit = profit, .excess = {}, .bound = bound_for(top)};
  column.margin = column.bound - profit;
  for (std::size_t i = 0; i < prices.size(); ++i) {
    column.excess.push_back(static_cast<double>(totals[i] - resources_[i].limit));
    column.margin += prices[i] * column.excess[i];
  }
  shortfall_ = column.margin = std::max(column.margin, margin_);
  return column;
}

/// An *arrival* at a vertex is a vector of shares, with the best worth outside the vertex for each
/// of its states. Only those of a low reduced cost are followed. So each vertex has a *horizon*:
/// every answer that was not followed to it falls short by at least that much.
class HullPricer::OutsidePass {
 public:
  OutsidePass(HullPricer& pricer, std::int64_t top, std::int64_t horizon, float* reduced_costs)
      : pricer_(pricer),
        states_(pricer.states_),
        products_(pricer.products_),
        top_(top),
        reduced_costs_(reduced_costs),
        shares_(products_, 1),
        outside_(states_, no_choice),
        past_(products_) {
    for (const State state : pricer.instance_.rules->automaton().accepting) outside_[state] = 0;
    arrivals_.push_back({0, 0, 1, horizon});
  }

  void run() && {
    for (Place place = 0; place < arrivals_.size(); ++place) {
      Arrivals own = arrivals_[place];
      find_ways(place, own);
      if (pricer_.children_of(place) > 0) hand_down(place, own);
    }
  }

 private:
  struct Arrivals {
    std::size_t shares;  ///< where they start, by arrival
    std::size_t outside;
    std::size_t count;
    std::int64_t horizon;
  };
  /// An arrival and a line.
  struct Way {
    std::int64_t reduced_cost;
    std::size_t arrival;
    std::size_t line;
    std::size_t next = 0;  ///< the arrival that it makes at the children
  };

  /// The way's own worth. `past_` gets its shares.
  std::int64_t follow(const Arrivals& own, const Way& way) {
    return pricer_.fixed(pricer_.own_worths_[way.line] +
                         pricer_.pass_through(way.line,
                                              &shares_[own.shares + way.arrival * products_],
                                              past_.data()));
  }

  void find_ways(Place place, Arrivals& own) {
    ways_.clear();
    for (std::size_t line = pricer_.first_line_[place]; line < pricer_.first_line_[place + 1];
         ++line) {
      std::int64_t least = own.horizon;
      for (Way way{0, 0, line}; way.arrival < own.count; ++way.arrival) {
        const std::int64_t worth = follow(own, way);
        const Worths inside = pricer_.absorb_children(place, line, past_.data());
        std::int64_t rest = no_choice;
        for (std::size_t state = 0; state < states_; ++state)
          rest =
              std::max(rest, inside[state] + outside_[own.outside + way.arrival * states_ + state]);
        way.reduced_cost = top_ - worth - rest;
        least = std::min(least, way.reduced_cost);
        if (way.reduced_cost < own.horizon) ways_.push_back(way);
      }
      reduced_costs_[pricer_.lines_[line].option] = static_cast<float>(least);
    }
    if (ways_.size() <= max_arrivals) return;
    std::ranges::stable_sort(ways_, {}, &Way::reduced_cost);
    own.horizon = ways_[max_arrivals].reduced_cost;
    ways_.resize(max_arrivals);
  }

  void hand_down(Place place, const Arrivals& own) {
    Arrivals next{shares_.size(), outside_.size(), 0, own.horizon};
    for (Way& way : ways_) {
      follow(own, way);
      while (way.next < next.count &&
             !std::equal(past_.begin(), past_.end(), &shares_[next.shares + way.next * products_]))
        ++way.next;
      if (way.next < next.count) continue;
      ++next.count;
      shares_.insert(shares_.end(), past_.begin(), past_.end());
    }
    const std::size_t children = pricer_.children_of(place);
    pricer_.allowance_.context().make_room(outside_, children * next.count * states_, "the bound");
    outside_.resize(outside_.size() + children * next.count * states_, no_choice);
    for (std::size_t child = 0; child < children; ++child, next.outside += next.count * states_)
      arrivals_.push_back(next);
    for (const Way& way : ways_) {
      const std::int64_t worth = follow(own, way);
      pricer_.absorb_children(place, way.line, past_.data());
      Worths of_both;
      Worths of_left;
      Worths of_right;
      std::copy_n(&outside_[own.outside + way.arrival * states_], states_, of_both.begin());
      for (std::size_t child = children; child-- > 0;) {
        const std::int64_t* const left = &pricer_.sides_[2 * states_ * child];
        pricer_.passes_ != nullptr ? pricer_.passes_->split(of_both.data(), left, left + states_,
                                                            of_left.data(), of_right.data())
                                   : pricer_.interpreted_.down(of_both.data(), left, left + states_,
                                                               of_left.data(), of_right.data());
        std::int64_t* const out =
            &outside_[arrivals_[pricer_.first_child_[place] + child].outside + way.next * states_];
        for (std::size_t state = 0; state < states_; ++state) {
          of_both[state] = of_left[state] < no_choice / 2 ? no_choice : of_left[state];
          if (of_right[state] >= no_choice / 2)
            out[state] = std::max(out[state], of_right[state] + worth);
        }
      }
    }
  }

  HullPricer& pricer_;
  std::size_t states_;
  std::size_t products_;
  std::int64_t top_;
  float* reduced_costs_;
  Vector<Arrivals> arrivals_;  // by place
  Vector<double> shares_;
  Vector<std::int64_t> outside_;
  Vector<double> past_;
  Vector<Way> ways_;
};

OptionBounds HullPricer::bound_options(const Prices& prices) {
  if (prices != prices_) best(prices);
  const std::int64_t top = best_at_the_top().first;
  const double a_vertex = profit_magnitude_ / instance_.vertices();
  OptionBounds bounds{.reduced_costs = Vector<float>(instance_.options.size()),
                      .unit = 1 / scale_,
                      .greatest = bound_for(top),
                      .tie = std::max(tie_on_the_tree * a_vertex, 2 * margin_)};
  if (shortfall_ < greatest_shortfall * a_vertex)  // otherwise all the options tie
    OutsidePass(*this, top, fixed(greatest_reduced_cost * a_vertex), bounds.reduced_costs.data())
        .run();
  return bounds;
}

}  // namespace tka::detail
