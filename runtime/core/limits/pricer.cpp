#include "core/limits/pricer.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

#include "core/limits/expansion.hpp"
#include "core/limits/shares.hpp"

namespace tka::detail::limits {
namespace {

constexpr double unreached = -std::numeric_limits<double>::infinity();
/// Of one addition, with room for the conversions, and for the ties that SharePricer allows.
constexpr double error_an_addition = 4e-16;
constexpr double error_an_addition_with_shares = 4 * SharePricer::tie;
/// For terms too small for a double.
constexpr double least_margin = 1e-290;

Magnitudes magnitudes_of(const Graph& graph) {
  struct Inside {
    Real min = -no_profit;
    Real max = no_profit;
    double size = 0;
    double additions = 0;
  };
  Vector<Inside> items(graph.items.size());
  Magnitudes all{.excess = std::vector<double>(graph.resources.size())};
  for (EdgeId edge = 0; edge < graph.edges.size(); ++edge) {
    const Real profit = graph.edges[edge].profit;
    Inside sum{profit, profit, std::abs(static_cast<double>(profit)), 0};
    for (const Item operand : graph.operands_of(edge)) {
      const Inside& its = items[operand];
      sum = {sum.min + its.min, sum.max + its.max, sum.size + its.size,
             std::max(sum.additions, its.additions)};
    }
    sum.additions +=
        static_cast<double>(2 + graph.operands_of(edge).size() + graph.uses_of(edge).size());
    Inside& own = items[graph.edges[edge].result];
    own = {std::min(own.min, sum.min), std::max(own.max, sum.max), std::max(own.size, sum.size),
           std::max(own.additions, sum.additions)};
    for (const auto& [resource, amount] : graph.uses_of(edge)) {
      all.excess[resource] += std::abs(static_cast<double>(amount));
    }
  }
  for (std::size_t i = 0; i < graph.first_load; ++i) {
    const std::int64_t limit = graph.resources[i].limit;
    if (limit != no_limit) all.excess[i] += std::abs(static_cast<double>(limit));
  }
  for (const Cap& cap : graph.caps) all.excess.push_back(2 * all.excess[cap.resource]);
  all.min_profit = items.back().min;
  all.max_profit = items.back().max;
  all.profit = items.back().size;
  all.additions = items.back().additions + static_cast<double>(graph.resources.size());
  return all;
}

}  // namespace

Prices prices_in(const Graph& graph) {
  Prices prices;
  prices.reserve(graph.resources.size() + graph.caps.size());
  for (const Resource& resource : graph.resources) prices.push_back(resource.price);
  for (const Cap& cap : graph.caps) prices.push_back(cap.price);
  return prices;
}

void store_prices(const Prices& prices, Graph& graph) {
  auto price = prices.begin();
  for (Resource& resource : graph.resources) resource.price = *price++;
  for (Cap& cap : graph.caps) cap.price = *price++;
}

bool Column::fits() const {
  return std::ranges::all_of(excess, [](double amount) { return amount <= 0; });
}

double Column::worth(const Prices& prices) const {
  Real total = profit;
  for (std::size_t i = 0; i < prices.size(); ++i) total -= prices[i] * excess[i];
  return static_cast<double>(total);
}

Pricer::Pricer(const Graph& graph, Allowance& allowance)
    : graph_(graph),
      allowance_(allowance),
      magnitudes_(magnitudes_of(graph)),
      load_prices_((graph.caps.size() + 1) * graph.loads()),
      gains_(graph.edges.size()),
      inside_(graph.items.size()),
      choice_(graph.items.size()) {
  allowance.spend(3 * graph.work());
  profits_.reserve(graph.edges.size());
  for (const Graph::Edge& edge : graph.edges) profits_.push_back(static_cast<double>(edge.profit));
  if (graph.products == 0) return;
  shares_ = std::make_unique<SharePricer>(graph, gains_, allowance);
  const auto [losses, gains] = shares_->reach();
  const double slack = (gains - losses + magnitudes_.profit) * 1e-9 + least_margin;
  magnitudes_.min_profit += losses - slack;
  magnitudes_.max_profit += gains + slack;
  magnitudes_.profit += gains - losses;
}

Pricer::~Pricer() = default;

void Pricer::price_edges(const Prices& prices) {
  const std::size_t loads = graph_.loads();
  cap_prices_.assign(prices.begin() + std::ssize(graph_.resources), prices.end());
  for (std::size_t cap = 0; cap < graph_.caps.size(); ++cap) {
    double* const own = load_prices_.data() + (cap + 1) * loads;
    std::ranges::copy(load_prices(graph_.caps[cap].outer), own);
    own[graph_.caps[cap].resource - graph_.first_load] += cap_prices_[cap];
  }
  Prices by_resource(prices.begin(), prices.begin() + std::ssize(graph_.resources));
  const Use* use = graph_.uses.data();
  EdgeId edge = 0;
  for (Item item = 0; item <= graph_.root(); ++item) {
    double rating = 0;
    if (!graph_.caps.empty()) {
      const std::span<const double> own = load_prices(graph_.items[item].scope);
      for (std::size_t load = 0; load < loads; ++load)
        by_resource[graph_.first_load + load] = own[load];
      rating = rating_worth(item);
    }
    for (; edge < graph_.end(item); ++edge) {
      double gain = profits_[edge] + rating;
      for (const Use* const end = graph_.uses.data() + graph_.edges[edge].uses_end; use != end;
           ++use) {
        gain -= by_resource[use->resource] * static_cast<double>(use->amount);
      }
      gains_[edge] = gain;
    }
  }
}

void Pricer::pass_up(const Prices& prices) {
  allowance_.spend(graph_.work() + static_cast<double>(4 * prices.size()));
  double size = magnitudes_.profit;
  constant_ = 0;
  for (std::size_t i = 0; i < prices.size(); ++i) {
    size += prices[i] * magnitudes_.excess[i];
    if (i < graph_.first_load)
      constant_ += prices[i] * static_cast<double>(graph_.resources[i].limit);
  }
  margin_ = least_margin + size * magnitudes_.additions *
                               (shares_ ? error_an_addition_with_shares : error_an_addition);
  constant_ += margin_;
  price_edges(prices);
  if (shares_) {
    best_worth_ = shares_->pass_up(choice_);
    return;
  }
  const Item* operand = graph_.operands.data();
  EdgeId edge = 0;
  for (Item item = 0; item <= graph_.root(); ++item) {
    double best = unreached;
    EdgeId best_edge = edge;
    for (; edge < graph_.end(item); ++edge) {
      double worth = gains_[edge];
      const Item* const end = graph_.operands.data() + graph_.edges[edge].operands_end;
      for (; operand != end; ++operand) worth += inside_[*operand];
      best_edge = worth > best ? edge : best_edge;
      best = std::max(best, worth);
    }
    inside_[item] = best;
    choice_[item] = best_edge;
  }
  best_worth_ = inside_.back();
}

Column Pricer::best() const {
  allowance_.spend(graph_.work() / 2);
  Column column;
  column.edges.reserve(graph_.items.size());
  column.edges.push_back(choice_.back());
  std::vector<std::int64_t> totals(graph_.resources.size());
  for (std::size_t i = 0; i < column.edges.size(); ++i) {
    const EdgeId edge = column.edges[i];
    column.profit += graph_.edges[edge].profit;
    for (const auto& [resource, amount] : graph_.uses_of(edge)) totals[resource] += amount;
    for (const Item operand : graph_.operands_of(edge)) column.edges.push_back(choice_[operand]);
  }
  if (shares_) column.profit += shares_->scaled_profit(column.edges);
  column.excess.resize(graph_.resources.size() + graph_.caps.size());
  for (std::size_t i = 0; i < graph_.first_load; ++i) {
    column.excess[i] = static_cast<double>(totals[i] - graph_.resources[i].limit);
  }
  if (!graph_.caps.empty()) add_cap_excess(column);
  return column;
}

void Pricer::add_cap_excess(Column& column) const {
  const std::size_t loads = graph_.loads();
  std::vector<std::int64_t> totals((graph_.caps.size() + 1) * loads);
  std::vector<std::int64_t> ratings(graph_.caps.size());
  for (const EdgeId edge : column.edges) {
    const Graph::Head& head = graph_.items[graph_.edges[edge].result];
    if (head.rating != no_limit) ratings[head.scope] = head.rating;
    for (const auto& [resource, amount] : graph_.uses_of(edge)) {
      if (std::cmp_less(resource, graph_.first_load)) continue;
      totals[(head.scope + 1) * loads + resource - graph_.first_load] += amount;
    }
  }
  for (std::size_t cap = graph_.caps.size(); cap-- > 0;) {
    const std::int64_t* const own = totals.data() + (cap + 1) * loads;
    const Cap& info = graph_.caps[cap];
    for (std::size_t load = 0; load < loads; ++load)
      totals[(info.outer + 1) * loads + load] += own[load];
    column.excess[graph_.resources.size() + cap] =
        static_cast<double>(own[info.resource - graph_.first_load] - ratings[cap]);
  }
}

std::optional<Graph> Pricer::expanded(double level, Trails& trails) const {
  const std::optional<Graph> graph = expand_shares(graph_, *shares_, level - constant_, allowance_);
  if (!graph) return {};
  return restricted(*graph, Marks(graph->edges.size(), 1), trails, allowance_);
}

void Pricer::pass_down() {
  allowance_.spend(graph_.work());
  outside_.assign(graph_.items.size(), unreached);
  outside_.back() = 0;
  for (auto edge = static_cast<EdgeId>(graph_.edges.size()); edge-- > 0;) {
    double worth = outside_[graph_.edges[edge].result] + gains_[edge];
    for (const Item operand : graph_.operands_of(edge)) worth += inside_[operand];
    for (const Item operand : graph_.operands_of(edge)) {
      outside_[operand] = std::max(outside_[operand], worth - inside_[operand]);
    }
  }
}

double Pricer::bound_through(EdgeId edge) const {
  double worth = outside(graph_.edges[edge].result) + gains_[edge];
  for (const Item operand : graph_.operands_of(edge)) worth += inside_[operand];
  return worth;
}

}  // namespace tka::detail::limits
