#include "core/relax/pricer.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "base/assert.hpp"
#include "core/relax/expansion.hpp"
#include "core/relax/register_pricer.hpp"
#include "core/relax/share_beam.hpp"
#include "core/relax/shares.hpp"

namespace tka::detail {
namespace {

/// Keeps the fixed point's scale within a double, however small the profits are.
constexpr double least_magnitude = 1e-270;

}  // namespace

Pricer::Pricer(const Graph& graph, Allowance& allowance)
    : graph_(graph),
      allowance_(allowance),
      resources_(graph.resources),
      min_profit_(-graph.profit_magnitude * (1 + 0x1p-50)),
      max_profit_(-min_profit_),
      profit_magnitude_(graph.profit_magnitude),
      choice_(graph.items()),
      inside_(graph.items()) {
  if (graph.has_side()) measure_side();
}

Pricer::~Pricer() = default;

// Real profits span many orders of magnitude, so each graph has its own sizes measured.
void Pricer::measure_side() {
  allowance_.spend(3 * graph_.work());
  struct Inside {
    double min = HUGE_VAL;
    double max = -HUGE_VAL;
    double size = 0;
    double additions = 0;
  };
  Vector<Inside> items(graph_.items());
  items[0] = {0, 0};
  for (Resource& resource : std::span(resources_).subspan(first_side_resource))
    resource.magnitude = 0;
  double weights = 0;
  plain_profits_.resize(graph_.edges.size());
  priced_edges_.reserve(graph_.edges.size());
  std::size_t most_uses = 0;
  bool earns_nothing = true;
  for (EdgeId id = 0; id < graph_.edges.size(); ++id) {
    const Edge& edge = graph_.edges[id];
    // A whole profit skips the long double, whose conversions are slow.
    const double profit = graph_.has_real_profits ? static_cast<double>(graph_.real_profits[id])
                                                  : static_cast<double>(edge.profit);
    const Inside &a = items[edge.a], &b = items[edge.b];
    Inside& own = items[edge.result];
    own = {std::min(own.min, profit + a.min + b.min), std::max(own.max, profit + a.max + b.max),
           std::max(own.size, std::abs(profit) + a.size + b.size),
           std::max({own.additions, a.additions + 4, b.additions + 4})};
    weights += static_cast<double>(edge.weight);
    earns_nothing = earns_nothing && profit == 0 && graph_.plain_profit(id) == 0;
    most_uses = std::max(most_uses, graph_.uses_of(id).size());
    if (!graph_.uses_of(id).empty() || !graph_.caps.empty()) priced_edges_.push_back(id);
    if (graph_.has_real_profits) plain_profits_[id] = profit;
    for (const auto& [resource, amount] : graph_.uses_of(id))
      resources_[resource].magnitude += std::abs(static_cast<double>(amount));
  }
  double& of_weight = resources_[weight_resource].magnitude;
  of_weight = std::min(of_weight, weights);
  for (const Scope& scope : graph_.scopes) {
    if (!scope.is_rated()) continue;
    double& magnitude = resources_[graph_.first_cap() + scope.cap].magnitude;
    magnitude = std::max(magnitude, std::abs(static_cast<double>(scope.rating)));
  }
  for (std::size_t cap = 0; cap < graph_.caps.size(); ++cap)
    resources_[graph_.first_cap() + cap].magnitude += resources_[graph_.caps[cap].load].magnitude;

  Inside whole = items.back();
  // An item that the root does not reach is priced too, and must not overflow.
  whole.size = std::ranges::max(items, {}, &Inside::size).size;
  relative_error_ += 0x1p-52 * static_cast<double>(most_uses + resources_.size());
  side_values_ = plain_profits_;
  load_prices_.resize((graph_.caps.size() + 1) * graph_.loads());
  if (graph_.has_registers()) own_values_.resize(graph_.edges.size());
  if (graph_.has_hulls()) {
    hulls_ = std::make_unique<RegisterPricer>(graph_, own_values_, allowance_);
    const auto [gains, losses, size] = hulls_->payments_into(Register::none);
    whole = {whole.min - losses, whole.max + gains, whole.size + size, whole.additions};
    for (std::size_t i = first_side_resource; i < graph_.first_load; ++i)
      resources_[i].magnitude += hulls_->payments_into(static_cast<std::int32_t>(i)).size;
    // A product has the errors of all its factors, however they are grouped.
    relative_error_ += 0x1p-50 * (whole.additions + static_cast<double>(graph_.items()));
    earns_nothing = earns_nothing && size == 0;
  } else if (graph_.has_shares) {
    shares_ = std::make_unique<SharePricer>(graph_, own_values_, allowance_);
    const auto [losses, gains] = shares_->reach();
    shares_->add_magnitudes(resources_);
    whole = {whole.min + losses, whole.max + gains, whole.size + gains - losses, whole.additions};
    relative_error_ += 4 * SharePricer::tie * whole.additions;
    earns_nothing = earns_nothing && shares_->earns_nothing();
  }
  const auto penalties = static_cast<double>(graph_.penalties.cost * measure_penalties());
  // No tolerance covers a bound above an answer of 0, so where all earn that, it must be exact.
  profit_error_ =
      earns_nothing
          ? 0
          : whole.size * 0x1p-50 * static_cast<double>(graph_.edges.size() + 1) + least_magnitude;
  min_profit_ = whole.min - profit_error_ - penalties * (1 + 0x1p-30);
  max_profit_ = whole.max + profit_error_;
  profit_magnitude_ = whole.size + penalties;
}

/// Returns the most units that the profit can pay.
Real Pricer::measure_penalties() {
  if (graph_.penalties.empty()) return 0;
  Vector<Real> excess;
  for (const Resource& own : resources_)
    excess.push_back(own.magnitude * (1 + 0x1p-30) - static_cast<Real>(own.limit));
  greatest_penalties_.resize(graph_.penalties.all.size());
  return graph_.penalties.settle(std::span(excess), [&](const Penalty& penalty, Real units) {
    greatest_penalties_[&penalty - graph_.penalties.all.data()] = units;
    if (penalty.account != profit_account)
      resources_[penalty.account].magnitude += static_cast<double>(units);
  });
}

double Pricer::profit_scale() const {
  const auto scale =
      static_cast<double>(max_profit_ > 2 * profit_error_ ? max_profit_ : -min_profit_);
  return scale > 1e-200 ? scale : 1;
}

double Pricer::rating_value(Item item) const {
  const Scope scope = graph_.scope_of(item);
  return scope.is_rated()
             ? prices_[graph_.first_cap() + scope.cap] * static_cast<double>(scope.rating)
             : 0;
}

void Pricer::restart(std::int64_t capacity, const Prices& prices) {
  resources_[weight_resource].limit = capacity;
  start_from(prices, resources_);
  prices_.clear();
}

void Pricer::perturb(double per_weight) {
  perturbation_ = per_weight / static_cast<double>(graph_.edges.size());
  prices_.clear();
}

void Pricer::price_side() {
  const std::size_t loads = graph_.loads();
  for (std::size_t cap = 0; cap < graph_.caps.size(); ++cap) {
    double* const own = load_prices_.data() + (cap + 1) * loads;
    std::ranges::copy(load_prices(graph_.caps[cap].outer), own);
    own[graph_.caps[cap].load - graph_.first_load] += prices_[graph_.first_cap() + cap];
  }
  Prices by_resource(prices_.data(), prices_.data() + graph_.first_cap());
  const Use* use = graph_.uses.data();
  for (const EdgeId id : priced_edges_) {
    const Edge& edge = graph_.edges[id];
    double value = plain_profits_[id];
    if (!graph_.caps.empty()) {
      const std::span<const double> own = load_prices(graph_.scopes[edge.result].cap);
      for (std::size_t load = 0; load < loads; ++load)
        by_resource[graph_.first_load + load] = own[load];
      value += rating_value(edge.result);
    }
    for (const Use* const end = graph_.uses.data() + edge.uses_end; use != end; ++use)
      value -= by_resource[use->resource] * static_cast<double>(use->amount);
    side_values_[id] = value;
  }
}

void Pricer::pass_up(const Prices& prices) {
  if (prices == prices_) return;
  allowance_.spend(graph_.work() + static_cast<double>(4 * prices.size()));
  prices_ = prices;
  per_weight_ = prices[weight_resource];
  per_member_ = prices[member_resource];
  outside_level_ = HUGE_VAL;

  double magnitude = least_magnitude + profit_magnitude_ +
                     perturbation_at(static_cast<EdgeId>(graph_.edges.size())) *
                         resources_[weight_resource].magnitude;
  constant_ = 0;
  for (std::size_t i = 0; i < prices.size(); ++i) {
    if (prices[i] == 0) continue;
    const auto limit = static_cast<double>(resources_[i].limit);
    TKA_ASSERT(resources_[i].limit != no_limit &&
               resources_[i].sense !=
                   (prices[i] > 0 ? Resource::Sense::at_least : Resource::Sense::at_most));
    magnitude += std::abs(prices[i]) * (resources_[i].magnitude + std::abs(limit));
    constant_ += prices[i] * limit;
  }
  penalty_value_ = 0;
  for (std::size_t i = 0; i < greatest_penalties_.size(); ++i) {
    const Penalty& penalty = graph_.penalties.all[i];
    const Real gain =
        Penalties::credit_for(penalty, prices) - graph_.penalties.charge_for(penalty, prices);
    penalty_value_ += static_cast<double>(std::max<Real>(gain, 0) * greatest_penalties_[i]);
  }
  magnitude += penalty_value_;
  constant_ += penalty_value_;
  scale_ = std::ldexp(1.0, 60 - std::ilogb(magnitude));
  unit_ = 1 / scale_;
  margin_ = magnitude * relative_error_ + static_cast<double>(graph_.items()) * unit_;
  constant_ += margin_;
  if (!side_values_.empty()) price_side();

  const auto end = static_cast<EdgeId>(graph_.edges.size());
  if (graph_.has_registers()) {
    for (EdgeId id = 0; id < end; ++id) own_values_[id] = own_value(id);
    best_value_ = shares_ ? shares_->pass_up(prices_, choice_) : hulls_->pass_up(prices_, choice_);
    return;
  }
  const Edge* const edges = graph_.edges.data();
  std::int64_t* __restrict const inside = inside_.data();
  EdgeId* __restrict const choice = choice_.data();
  Item open = 0;
  std::int64_t best = 0;
  EdgeId best_edge = 0;
  // No branch: which edge wins, and where an item ends, are both unpredictable.
  for (EdgeId id = 0; id < end; ++id) {
    const Edge& edge = edges[id];
    const std::int64_t value = fixed_value(id) + inside[edge.a] + inside[edge.b];
    const std::int64_t wins = -static_cast<std::int64_t>((edge.result != open) | (value > best));
    best ^= (best ^ value) & wins;
    best_edge ^= (best_edge ^ id) & static_cast<EdgeId>(wins);
    open = edge.result;
    inside[open] = best;
    choice[open] = best_edge;
  }
  best_value_ = static_cast<double>(best) * unit_;
}

double Pricer::hull_bound_through(EdgeId edge) const {
  return hulls_->value_through(edge) + constant_;
}

void Pricer::pass_down(double level) {
  if (outside_level_ <= level) return;
  outside_level_ = hulls_ ? level : -HUGE_VAL;
  if (hulls_) return hulls_->pass_down(level - constant_);
  allowance_.spend(2 * graph_.work());
  outside_.assign(graph_.items(), unreached);
  outside_.back() = 0;
  for (auto id = static_cast<EdgeId>(graph_.edges.size()); id-- > 0;) {
    const Edge& edge = graph_.edges[id];
    if (outside_[edge.result] == unreached) continue;
    const std::int64_t rest = outside_[edge.result] + fixed_value(id);
    outside_[edge.a] = std::max(outside_[edge.a], rest + inside_[edge.b]);
    outside_[edge.b] = std::max(outside_[edge.b], rest + inside_[edge.a]);
  }
}

double Pricer::shortfall(EdgeId id) const {
  const Edge& edge = graph_.edges[id];
  return static_cast<double>(inside_[edge.result] - fixed_value(id) - inside_[edge.a] -
                             inside_[edge.b]) *
         unit_;
}

std::optional<MasterColumn> Pricer::best(const Prices& prices) {
  pass_up(prices);
  if (best_value_ == -HUGE_VAL) return {};
  MasterColumn column = chosen_column();
  column.bound = bound();
  column.margin = margin_;
  return column;
}

// One sweep down, with no branch, is several times faster than following the edges.
MasterColumn Pricer::chosen_column() const {
  allowance_.spend(graph_.work());
  MasterColumn column;
  column.edges.resize(graph_.items());
  Marks marks(graph_.items());
  marks.back() = 1;
  const Edge* const edges = graph_.edges.data();
  const EdgeId* const choice = choice_.data();
  EdgeId* const taken = column.edges.data();
  char* const is_used = marks.data();
  std::size_t count = 0;
  for (Item item = graph_.root(); item > 0; --item) {
    const Edge& edge = edges[choice[item]];
    const Item mask = 0U - static_cast<Item>(is_used[item]);
    taken[count] = choice[item];
    count += mask & 1U;
    is_used[edge.a & mask] = 1;
    is_used[edge.b & mask] = 1;
  }
  column.edges.resize(count);

  std::int64_t profit = 0;
  for (const EdgeId id : column.edges) {
    profit += edges[id].profit;
    column.weight += edges[id].weight;
    column.members += edges[id].members;
    column.perturbation += static_cast<double>(edges[id].weight) * perturbation_at(id);
  }
  column.profit = static_cast<Real>(profit);
  column.excess.resize(resources_.size());
  column.excess[weight_resource] =
      static_cast<double>(column.weight - resources_[weight_resource].limit);
  column.excess[member_resource] =
      static_cast<double>(column.members - resources_[member_resource].limit);
  if (graph_.has_side()) add_side_totals(column);
  return column;
}

void Pricer::add_side_totals(MasterColumn& column) const {
  const std::size_t loads = graph_.loads();
  Vector<std::int64_t> totals(graph_.first_cap());
  Vector<std::int64_t> under((graph_.caps.size() + 1) * loads);  // by cap, then load
  Vector<std::int64_t> ratings(graph_.caps.size());
  for (std::size_t i = 0; graph_.has_real_profits && i < column.edges.size(); ++i)
    column.profit +=
        hulls_ ? plain_profits_[column.edges[i]] : graph_.plain_profit(column.edges[i]);
  // Which edges have uses is unpredictable, but how many each of those has seldom is.
  Vector<EdgeId> users(priced_edges_.empty() ? 0 : column.edges.size() + 1);
  std::size_t count = 0;
  for (const EdgeId id :
       std::span(column.edges).first(priced_edges_.empty() ? 0 : column.edges.size())) {
    users[count] = id;
    count += !graph_.caps.empty() || !graph_.uses_of(id).empty() ? 1 : 0;
  }
  for (const EdgeId id : std::span(users).first(count)) {
    if (graph_.caps.empty()) {
      for (const auto& [resource, amount] : graph_.uses_of(id)) totals[resource] += amount;
      continue;
    }
    const Scope scope = graph_.scopes[graph_.edges[id].result];
    if (scope.is_rated()) ratings[scope.cap] = scope.rating;
    for (const auto& [resource, amount] : graph_.uses_of(id)) {
      (std::cmp_less(resource, graph_.first_load)
           ? totals[resource]
           : under[(scope.cap + 1) * loads + resource - graph_.first_load]) += amount;
    }
  }
  Vector<Real> excess(graph_.first_load);
  for (std::size_t i = first_side_resource; i < graph_.first_load; ++i)
    excess[i] = static_cast<Real>(totals[i] - resources_[i].limit);
  if (shares_) shares_->add_payments(column.edges, column.profit, excess);
  if (hulls_) hulls_->add_payments(column, excess);
  for (std::size_t i = first_side_resource; i < graph_.first_load; ++i)
    column.excess[i] = static_cast<double>(excess[i]);
  settle_penalties(graph_, excess, column);
  for (std::size_t cap = graph_.caps.size(); cap-- > 0;) {
    const std::int64_t* const own = under.data() + (cap + 1) * loads;
    const auto [load, outer] = graph_.caps[cap];
    for (std::size_t i = 0; i < loads; ++i) under[(outer + 1) * loads + i] += own[i];
    column.excess[graph_.first_cap() + cap] =
        static_cast<double>(own[load - graph_.first_load] - ratings[cap]);
  }
}

void settle_penalties(const Graph& graph, std::span<Real> excess, MasterColumn& column) {
  if (graph.penalties.empty()) return;
  column.penalty = graph.penalties.cost * graph.penalties.settle(excess);
  for (std::size_t i = first_side_resource; i < graph.first_load; ++i)
    column.is_ruled_out = column.is_ruled_out || (excess[i] > 0 && !graph.resources[i].is_soft());
}

std::optional<Graph> Pricer::expanded(double level, Trails& trails,
                                      std::size_t edges_allowed_anyway) const {
  return expand_shares(graph_, *shares_, level - constant_, edges_allowed_anyway, trails,
                       allowance_);
}

Vector<double> Pricer::estimates_through(std::span<const EdgeId> edges) {
  if (shares_) {
    Vector<double> values = values_by_beam(graph_, *shares_, edges, allowance_);
    for (double& value : values) value += constant_;
    return values;
  }
  pass_down();
  Vector<double> bounds;
  for (const EdgeId edge : edges) bounds.push_back(bound_through(edge));
  return bounds;
}

}  // namespace tka::detail
