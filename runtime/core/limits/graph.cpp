#include "core/limits/graph.hpp"

#include <algorithm>

namespace tka::detail::limits {
namespace {

/// Copying an item's operands to each of its users takes quadratic time at worst. It pays in a
/// graph small enough to be searched, where it lets independent decisions be merged in any order.
bool is_small(const Graph& graph) { return graph.edges.size() <= 3000; }

class Contraction {
 public:
  Contraction(const Graph& graph, Marks keep, Trails& trails, Allowance& allowance)
      : in_(graph),
        keep_(std::move(keep)),
        trails_(trails),
        allowance_(allowance),
        out_(graph.blank()),
        folded_(graph.blank()),
        fates_(graph.items.size()),
        amounts_(graph.resources.size()) {}

  Graph run() && {
    allowance_.spend(3 * in_.work());
    count_edges();
    count_users();
    for (Item item = 0; item < fates_.size(); ++item) {
      if (fates_[item].users > 0) settle(item);
    }
    return fates_.back().kind == Kind::item ? std::move(out_) : in_.blank();
  }

 private:
  enum class Kind : std::uint8_t { gone, item, constant, folded, inlined };

  struct Fate {
    Kind kind = Kind::gone;
    std::uint8_t edges = 0;  ///< both count up to 2
    std::uint8_t users = 0;
    /// The new item, the edge in `folded_`, or the old edge to write out in its user.
    std::uint32_t index = 0;
  };

  static void count(std::uint8_t& counter) { counter = counter == 0 ? 1 : 2; }

  void count_edges() {
    for (EdgeId edge = 0; edge < keep_.size(); ++edge) {
      if (keep_[edge] == 0) continue;
      for (const Item operand : in_.operands_of(edge)) {
        if (fates_[operand].edges == 0) keep_[edge] = 0;
      }
      if (keep_[edge] == 0) continue;
      Fate& fate = fates_[in_.edges[edge].result];
      count(fate.edges);
      fate.index = edge;
    }
  }

  void count_users() {
    fates_.back().users = 1;
    for (auto edge = static_cast<EdgeId>(keep_.size()); edge-- > 0;) {
      if (keep_[edge] == 0 || fates_[in_.edges[edge].result].users == 0) continue;
      for (const Item operand : in_.operands_of(edge)) count(fates_[operand].users);
    }
  }

  void settle(Item item) {
    Fate& fate = fates_[item];
    const Graph::Head& head = in_.items[item];
    if (fate.edges == 1 && item != in_.root()) {
      const auto is_constant = [&](Item operand) { return fates_[operand].kind == Kind::constant; };
      if (std::ranges::all_of(in_.operands_of(fate.index), is_constant)) return fold(fate, head);
      if (is_transparent(item) && (flattens() || fate.users == 1)) {
        if (flattens()) return fold(fate, head);
        fate.kind = Kind::inlined;
        return;
      }
    }
    const auto first = static_cast<EdgeId>(out_.edges.size());
    for (EdgeId edge = in_.begin(item); edge < in_.end(item); ++edge) {
      if (keep_[edge] != 0 && gather(edge)) write(out_, head, in_.factors_of(edge));
    }
    if (out_.edges.size() == first) return;
    shared_.clear();
    if (flattens() && out_.edges.size() > first + 1 && is_transparent(item))
      take_out_shared_operands(first);
    fate.kind = Kind::item;
    fate.index = out_.close_item(head.scope, head.rating);
    if (shared_.empty()) return;
    Graph& home = item == in_.root() ? out_ : folded_;
    shared_.push_back(fate.index);
    home.operands.insert(home.operands.end(), shared_.begin(), shared_.end());
    home.close_edge(0, 0);
    if (item == in_.root()) {
      out_.close_item(Cap::none);
    } else {
      fate.kind = Kind::folded;
      fate.index = static_cast<EdgeId>(folded_.edges.size()) - 1;
    }
  }

  bool flattens() const { return is_small(in_); }

  /// Whether an item does nothing to its operands, so that they can stand beside it.
  bool is_transparent(Item item) const {
    for (EdgeId edge = in_.begin(item); edge < in_.end(item); ++edge) {
      const auto factors = in_.factors_of(edge);
      if (keep_[edge] != 0 && std::ranges::count(factors, 1) < std::ssize(factors)) return false;
    }
    return in_.items[item].rating == no_limit;
  }

  /// Of the new edges from `first` on: those operands that they all have go to `shared_`.
  void take_out_shared_operands(EdgeId first) {
    const std::size_t start = first == 0 ? 0 : out_.edges[first - 1].operands_end;
    const std::span<const Item> all = std::span(out_.operands).subspan(start);
    const std::size_t edges = out_.edges.size() - first;
    occurrences_.resize(out_.items.size());
    for (const Item operand : all) occurrences_[operand] = 0;
    for (const Item operand : all) {
      if (++occurrences_[operand] == edges) shared_.push_back(operand);
    }
    std::size_t from = start;
    std::size_t to = start;
    for (Graph::Edge& edge : std::span(out_.edges).subspan(first)) {
      for (; from < edge.operands_end; ++from) {
        if (occurrences_[out_.operands[from]] < edges) out_.operands[to++] = out_.operands[from];
      }
      edge.operands_end = static_cast<std::uint32_t>(to);
    }
    out_.operands.resize(to);
  }

  void fold(Fate& fate, const Graph::Head& head) {
    if (!gather(fate.index)) return;
    if (head.rating != no_limit && amounts_[in_.caps[head.scope].resource] > head.rating) return;
    for (std::size_t i = 0; i < in_.products; ++i) scaled_[i] *= in_.factors_of(fate.index)[i];
    fate.kind = operands_.empty() ? Kind::constant : Kind::folded;
    fate.index = static_cast<EdgeId>(folded_.edges.size());
    write(folded_, head, {});
  }

  /// Adds up an edge with all that is folded into it. False if it needs an item that is gone.
  bool gather(EdgeId top) {
    for (const std::int32_t resource : touched_) amounts_[resource] = 0;
    touched_.clear();
    operands_.clear();
    scaled_.assign(in_.products, 0);
    profit_ = 0;
    trail_ = 0;
    for (pending_.assign(1, top); !pending_.empty();) {
      const EdgeId edge = pending_.back();
      pending_.pop_back();
      add(in_, edge);
      for (const Item operand : in_.operands_of(edge)) {
        const Fate& fate = fates_[operand];
        if (fate.kind == Kind::gone) return false;
        if (fate.kind == Kind::item) operands_.push_back(fate.index);
        if (fate.kind == Kind::constant || fate.kind == Kind::folded) {
          add(folded_, fate.index);
          for (const Item its : folded_.operands_of(fate.index)) operands_.push_back(its);
        }
        if (fate.kind == Kind::inlined) pending_.push_back(fate.index);
      }
    }
    return true;
  }

  void add(const Graph& graph, EdgeId edge) {
    allowance_.context().deadline.tick(20);
    profit_ += graph.edges[edge].profit;
    trail_ = trails_.join(trail_, graph.edges[edge].trail);
    for (const auto& [resource, amount] : graph.uses_of(edge)) {
      if (amounts_[resource] == 0) touched_.push_back(resource);
      amounts_[resource] += amount;
    }
    for (std::size_t i = 0; i < in_.products; ++i) scaled_[i] += graph.scaled_profits_of(edge)[i];
  }

  void write(Graph& graph, const Graph::Head& head, std::span<const Real> factors) {
    for (const std::int32_t resource : touched_) {
      const std::int64_t amount = std::exchange(amounts_[resource], 0);
      const bool is_load = std::cmp_greater_equal(resource, in_.first_load);
      if (amount != 0 && in_.resources[resource].may_bind &&
          !(is_load && head.scope == Cap::none)) {
        graph.uses.push_back({resource, amount});
      }
    }
    graph.operands.insert(graph.operands.end(), operands_.begin(), operands_.end());
    graph.close_edge(profit_, trail_, factors, scaled_);
  }

  const Graph& in_;
  Marks keep_;
  Trails& trails_;
  Allowance& allowance_;
  Graph out_;
  Graph folded_;
  Vector<Fate> fates_;
  std::vector<std::size_t> occurrences_;
  std::vector<Item> shared_;

  Real profit_ = 0;
  Trail trail_ = 0;
  std::vector<std::int64_t> amounts_;
  std::vector<std::int32_t> touched_;
  std::vector<Item> operands_;
  std::vector<Real> scaled_;
  std::vector<EdgeId> pending_;
};

}  // namespace

void Graph::close_edge(Real profit, Trail trail, std::span<const Real> its_factors,
                       std::span<const Real> its_scaled_profits) {
  if (std::max({edges.size(), operands.size(), uses.size()}) >= INT32_MAX) throw std::bad_alloc();
  edges.push_back({profit, static_cast<std::uint32_t>(operands.size()),
                   static_cast<std::uint32_t>(uses.size()), trail,
                   static_cast<Item>(items.size())});
  for (std::size_t i = 0; i < products; ++i) {
    factors.push_back(its_factors.empty() ? 1 : its_factors[i]);
    scaled_profits.push_back(its_scaled_profits.empty() ? 0 : its_scaled_profits[i]);
  }
}

double Graph::bytes() const {
  return static_cast<double>(items.size() * sizeof(Head) + operands.size() * sizeof(Item) +
                             edges.size() * (sizeof(Edge) + 2 * products * sizeof(Real)) +
                             uses.size() * sizeof(Use) + resources.size() * sizeof(Resource) +
                             caps.size() * sizeof(Cap));
}

Graph restricted(const Graph& graph, Marks keep, Trails& trails, Allowance& allowance) {
  if (graph.empty()) return graph;
  Graph smaller = Contraction(graph, std::move(keep), trails, allowance).run();
  if (smaller.empty() || is_small(graph) || !is_small(smaller)) return smaller;
  return Contraction(smaller, Marks(smaller.edges.size(), 1), trails, allowance).run();
}

}  // namespace tka::detail::limits
