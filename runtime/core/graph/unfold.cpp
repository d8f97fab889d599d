#include "core/graph/unfold.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <optional>
#include <utility>

#include "core/graph/decided_subtrees.hpp"
#include "core/graph/graph_builder.hpp"
#include "core/graph/modes.hpp"

namespace tka::detail {
namespace {

constexpr double work_per_node = 8;

/// A node's part for one key, which here ends in the bits of its modes. A vertex's steps and
/// ratings apply to children that it has yet to absorb, so until it is whole its parts also tell
/// apart the choices that differ in those.
struct Keyed : Part {
  Key key = dead;
  std::uint32_t variant = 0;  ///< the first of the vertex's choices with such steps and ratings
};

/// Groups the alternatives of a node by key, in time linear in their number.
class Alternatives {
 public:
  Alternatives(std::int64_t keys, bool shares_joins, Context& context)
      : context_(context), shares_joins_(shares_joins) {
    if (keys > INT32_MAX)
      throw LimitError("this constraint has too many states for so many distances");
    context.memory.need(static_cast<double>(keys) * sizeof(std::int32_t), "the graph");
    last_by_key_.assign(static_cast<std::size_t>(keys), -1);
  }

  void note(Key key, const Part& a, const Part& b, std::span<const Real> steps = {}) {
    if (last_by_key_[key] < 0) keys_.push_back(key);
    context_.make_room(noted_, 1, "the graph");
    noted_.push_back({&a, &b, steps_.size(), steps.size(), last_by_key_[key]});
    for (const Real step : steps) steps_.push_back(step);
    last_by_key_[key] = static_cast<std::int32_t>(noted_.size() - 1);
  }

  void start_node() { joins_.clear(); }

  /// Appends a part for each key, and starts afresh.
  void close_all(GraphBuilder& builder, const Scope& scope, std::uint32_t variant,
                 Vector<Keyed>& parts) {
    for (const Key key : keys_) {
      const std::int32_t last = std::exchange(last_by_key_[key], -1);
      if (const Noted& only = noted_[last];
          shares_joins_ && only.earlier < 0 && only.a->item != 0 && only.b->item != 0) {
        const Part part = shared_join(builder, scope, *only.a, *only.b);
        if (!part.is_gone()) parts.push_back({part, key, variant});
        continue;
      }
      for (auto i = last; i >= 0; i = noted_[i].earlier) {
        if (i % 64 == 63) context_.deadline.tick(64 * sizeof(Edge));
        const Noted& own = noted_[i];
        builder.add(*own.a, *own.b, std::span(steps_).subspan(own.first_step, own.steps));
      }
      const Part part = builder.close(scope);
      if (!part.is_gone()) parts.push_back({part, key, variant});
    }
    keys_.clear();
    noted_.clear();
    steps_.clear();
  }

 private:
  struct Noted {
    const Part* a;
    const Part* b;
    std::size_t first_step;
    std::size_t steps;
    std::int32_t earlier;
  };

  struct Join {
    Item a;
    Item b;
    Part both;
  };

  /// Variants mostly absorb the same items, and then need just one item for that between them.
  Part shared_join(GraphBuilder& builder, const Scope& scope, Part a, Part b) {
    auto join = std::ranges::find_if(
        joins_, [&](const Join& own) { return own.a == a.item && own.b == b.item; });
    if (join == joins_.end()) {
      builder.add({.item = a.item}, {.item = b.item});
      join = joins_.insert(join, {a.item, b.item, builder.close(scope)});
    }
    a.item = 0;
    b.item = 0;
    const Part decided = builder.sum(a, b);
    return decided.is_gone() ? decided : builder.sum(decided, join->both);
  }

  Context& context_;
  bool shares_joins_;
  Vector<Join> joins_;  // of the node in hand
  Vector<std::int32_t> last_by_key_;
  Vector<Key> keys_;
  Vector<Noted> noted_;
  Vector<Real> steps_;
};

/// The caps of an instance: one for each load and vertex that has a rating.
class Caps {
 public:
  Caps(const SideConstraints* side, Graph& graph) {
    if (side == nullptr || side->ratings.empty()) return;
    innermost_.assign(side->tree->size() + 1, Cap::none);
    for (const Vertex vertex : side->tree->top_down()) {
      const Vertex parent = side->tree->parents()[vertex];
      std::int32_t& cap = innermost_[vertex] = parent < 0 ? Cap::none : innermost_[parent];
      for (std::size_t load = 0; load < side->ratings.size(); ++load) {
        if (!is_rated(*side, vertex, load)) continue;
        graph.caps.push_back({static_cast<std::int32_t>(graph.first_load + load), cap});
        graph.resources.push_back({.limit = 0, .is_tracked = false});
        cap = static_cast<std::int32_t>(graph.caps.size()) - 1;
      }
    }
    caps_ = graph.caps;
  }

  static bool is_rated(const SideConstraints& side, Vertex vertex, std::size_t load) {
    const auto ratings = side.ratings[load].begin();
    return std::any_of(ratings + side.choices->begin(vertex), ratings + side.choices->end(vertex),
                       [](std::int64_t rating) { return rating != no_limit; });
  }

  Scope scope_at(Vertex vertex) const {
    return {innermost_.empty() ? Cap::none : innermost_[vertex]};
  }
  std::int32_t outer(std::int32_t cap) const { return caps_[cap].outer; }

 private:
  Vector<Cap> caps_;
  Vector<std::int32_t> innermost_;  // by vertex
};

const SideConstraints* side_to_unfold(const Instance& instance, const UnfoldOptions& options) {
  return options.has_counts_in_keys ? nullptr : instance.side;
}

class Unfolding {
 public:
  Unfolding(const Instance& instance, OptionKeys& keys, Graph blank, const UnfoldOptions& options,
            Trails& trails, Allowance& allowance)
      : instance_(instance),
        side_(side_to_unfold(instance, options)),
        options_(options),
        trails_(trails),
        allowance_(allowance),
        caps_(side_, blank),
        keys_(keys),
        rules_(keys_.rules()),
        modes_(side_),
        builder_(std::move(blank), options.allowed != nullptr ? 0 : 2 * instance.options.size(),
                 trails, allowance.context()),
        alternatives_(std::int64_t{rules_.keys()} << modes_.bits(), has_variants(),
                      allowance.context()) {}

  Graph run() && {
    const Curried& tree = *instance_.tree;
    const bool has_variants = this->has_variants();
    Open* end = open_.data();
    for (Node node = 0; node < tree.size(); ++node) {
      if (node % nodes_between_counts == 0)
        allowance_.spend(work_per_node * std::min(nodes_between_counts, tree.size() - node));
      end = visit(node, end);
      if (has_variants && tree.is_whole(node) && node != tree.root())
        finish_vertex(tree.vertex(node), end[-1]);
    }
    return finish_with(nothing_chosen);
  }

  Graph run(const DecidedSubtrees& decided) && {
    Open* end = open_.data();
    for (const Node node : decided.nodes_left()) {
      if (decided.key_of(node) == dead) {
        end = visit(node, end);
      } else {
        end->only = {nothing_chosen, decided.key_of(node)};
        end++->is_single = true;
      }
    }
    const auto [weight, profit, members] = decided.totals();
    return finish_with({0, 0, weight, profit, members});
  }

 private:
  static constexpr Node nodes_between_counts = 1 << 12;  // so that counting work costs nothing

  /// A node that is not yet joined, with its parts by rising variant. After fixing, nearly every
  /// node has a single part, which then needs no list.
  struct Open {
    Keyed only;
    bool is_single = false;
    Vector<Keyed> several;

    std::span<const Keyed> parts() const { return is_single ? std::span(&only, 1) : several; }
  };

  Graph finish_with(const Part& in_every_answer) {
    for (const Keyed& part : open_[0].parts()) {
      if (rules_.accepts(part.key >> modes_.bits())) builder_.add(part, in_every_answer);
    }
    return std::move(builder_).finish();
  }

  /// `end` is that of the open nodes, before and after.
  Open* visit(Node node, Open* end) {
    if (instance_.tree->is_leaf(node)) {
      start(node, *end);
      return end + 1;
    }
    join(end[-2], end[-1], node);
    return end - 1;
  }

  bool has_variants() const {
    return side_ != nullptr && side_->registers.size() + side_->ratings.size() > 0;
  }
  bool has_services() const { return side_ != nullptr && !side_->services.empty(); }

  Key next(Key left, Key right) const {
    const int bits = modes_.bits();
    if (bits == 0) return rules_.next(left, right);
    const Key key = rules_.next(left >> bits, right >> bits);
    const Modes::Bits modes = Modes::joined(modes_of(left), modes_of(right));
    return key == dead || modes == dead ? dead : key << bits | modes;
  }
  Modes::Bits modes_of(Key key) const { return key & ((1 << modes_.bits()) - 1); }

  void take_scratch(Open& open) {
    open.several.swap(scratch_);
    scratch_.clear();
    open.is_single = open.several.size() == 1;
    if (open.is_single) open.only = open.several[0];
  }

  std::uint32_t side_of(ChoiceId id, std::span<const Real> starts) {
    return builder_.side_of(side_->uses_of(id),
                            side_->has_real_profits() ? side_->real_profits[id] : 0, starts,
                            side_->scaled_uses_of(id));
  }

  Keyed plain_part_for(const Option& option, Trail trail) {
    return {{0, trail, option.weight, option.profit, option.is_member ? 1 : 0}, keys_.of(option)};
  }

  /// With services, it has no side yet.
  Keyed part_for(Vertex vertex, const Option& option, Trail trail) {
    Keyed part = plain_part_for(option, trail);
    if (side_ == nullptr) return part;
    const ChoiceId id = side_->choices->find(vertex, option.sets);
    if (!has_services()) part.side = side_of(id, side_->starts_of(id));
    while (!side_->act_alike_below(id, side_->choices->begin(vertex) + part.variant))
      ++part.variant;
    return part;
  }

  /// Appends a part for each way to serve the vertex.
  void add_services(Vertex vertex, Sets sets, const Keyed& plain) {
    const ChoiceId id = side_->choices->find(vertex, sets);
    modes_.for_starts(id, [&](const Modes::Start& start) {
      Keyed& part = own_.emplace_back(plain);
      part.key = plain.key << modes_.bits() | start.modes;
      part.side = side_of(id, start.numbers);
      if (start.uses.empty() && std::ranges::count(start.paid, 0) == std::ssize(start.paid)) return;
      static_cast<Part&>(part) = builder_.with_new_side(part);
      for (std::size_t i = 0; i < start.paid.size(); ++i)
        builder_.pay(part, side_->registers[i], start.paid[i]);
      for (const Use& use : start.uses) builder_.add_use(use);
    });
  }

  void start(Node leaf, Open& out) {
    const Option* const only = only_option_at(instance_, leaf, options_.allowed);
    const Vertex vertex = instance_.tree->vertex(leaf);
    if (only != nullptr && !has_services()) {
      const Option& option = *only;
      if (options_.option_edges != nullptr) options_.option_edges->push_back(no_edge);
      if (options_.decided != nullptr && vertex < instance_.vertices())
        (*options_.decided)[vertex] = option.sets;
      const Trail trail = options_.decided != nullptr ? 0 : trails_.single(vertex, option.sets);
      if (side_ == nullptr) {
        out.only = plain_part_for(option, trail);
      } else {
        out.only = part_for(vertex, option, trail);
      }
      out.is_single = true;
      return;
    }
    start_undecided(vertex, instance_.first_option[leaf], instance_.first_option[leaf + 1], out);
  }

  // It is rare after fixing, and would crowd the loop over the nodes. So would `join_several`.
  [[gnu::noinline]] void start_undecided(Vertex vertex, std::uint32_t first, std::uint32_t end,
                                         Open& out) {
    const Scope scope = caps_.scope_at(vertex);
    own_.clear();
    std::uint32_t last_variant = 0;
    for (std::uint32_t index = first; index < end; ++index) {
      if (options_.allowed != nullptr && (*options_.allowed)[index] == 0) continue;
      const Option& option = instance_.options[index];
      const Keyed plain = part_for(vertex, option, trails_.single(vertex, option.sets));
      last_variant = std::max(last_variant, plain.variant);
      has_services() ? add_services(vertex, option.sets, plain) : own_.push_back(plain);
      if (options_.option_edges == nullptr) continue;
      Keyed& part = own_.back();
      options_.option_edges->push_back(static_cast<EdgeId>(builder_.edges()));
      builder_.add(part, nothing_chosen);
      static_cast<Part&>(part) = builder_.close(scope, false);
    }
    for (std::uint32_t variant = 0; variant <= last_variant; ++variant) {
      for (const Keyed& part : own_) {
        if (part.variant == variant) alternatives_.note(part.key, part, nothing_chosen);
      }
      alternatives_.close_all(builder_, scope, variant, scratch_);
    }
    take_scratch(out);
  }

  void join(Open& heavy, const Open& light, Node step) {
    if (heavy.is_single && light.is_single && (heavy.only.item == 0 || light.only.item == 0) &&
        !has_services()) {
      const auto [left, right] =
          instance_.tree->left_and_right(step, heavy.only.key, light.only.key);
      heavy.only.key = rules_.next(left, right);
      heavy.only.variant |= light.only.variant;  // a whole child's is 0
      builder_.add_to(heavy.only, light.only);
      if (heavy.only.key == dead || heavy.only.weight > instance_.capacity) take_scratch(heavy);
      return;
    }
    join_several(heavy, light, step);
  }

  [[gnu::noinline]] void join_several(Open& heavy, const Open& light, Node step) {
    const bool heavy_is_left = instance_.tree->heavy_is_left(step);
    const std::span lefts = (heavy_is_left ? heavy : light).parts();
    const std::span rights = (heavy_is_left ? light : heavy).parts();
    allowance_.spend(static_cast<double>(24 + 8 * lefts.size() * rights.size()));
    allowance_.context().memory.need(
        static_cast<double>(lefts.size() * rights.size() * sizeof(Edge)), "the graph");
    const Scope scope = caps_.scope_at(instance_.tree->vertex(step));
    alternatives_.start_node();
    for (const Keyed& left : lefts) {
      allowance_.context().deadline.tick(static_cast<double>(rights.size()));
      for (const Keyed& right : rights) {
        if (const Key key = next(left.key, right.key); key != dead)
          alternatives_.note(key, left, right);
      }
      if (&left == &lefts.back() || (&left)[1].variant != left.variant)
        alternatives_.close_all(builder_, scope, left.variant, scratch_);
    }
    take_scratch(heavy);
  }

  /// Applies a whole vertex's ratings, the innermost first, and then its steps.
  void finish_vertex(Vertex vertex, Open& open) {
    own_.assign(open.parts().begin(), open.parts().end());
    const ChoiceId first = side_->choices->begin(vertex);
    Scope scope = caps_.scope_at(vertex);
    for (std::size_t load = side_->ratings.size(); load-- > 0;) {
      if (!Caps::is_rated(*side_, vertex, load)) continue;
      for (Keyed& part : own_) {
        // The cap's price is charged under every part, so each needs a rating to be credited.
        builder_.add(part, nothing_chosen);
        static_cast<Part&>(part) = builder_.close(
            {scope.cap, std::min(side_->ratings[load][first + part.variant], max_total_use)});
      }
      scope.cap = caps_.outer(scope.cap);
    }
    if (own_.size() == 1 && modes_.bits() == 0 && side_->ratings.empty() &&
        builder_.hands_steps_down(own_[0], side_->steps_of(first + own_[0].variant))) {
      open.only.variant = 0;
      return;
    }
    const bool is_root = side_->tree->parents()[vertex] < 0;
    for (const Keyed& part : own_) {
      const Modes::Bits modes = modes_of(part.key);
      modes_.for_steps(first + part.variant, modes, is_root,
                       [this, &part](Modes::Bits after, std::span<const Real> steps) {
                         alternatives_.note(part.key - modes_of(part.key) + after, part,
                                            nothing_chosen, steps);
                       });
    }
    alternatives_.close_all(builder_, scope, 0, scratch_);
    take_scratch(open);
  }

  const Instance& instance_;
  const SideConstraints* side_;
  const UnfoldOptions& options_;
  Trails& trails_;
  Allowance& allowance_;
  Caps caps_;

  OptionKeys& keys_;
  const Rules& rules_;
  Modes modes_;
  GraphBuilder builder_;
  Alternatives alternatives_;
  std::array<Open, max_open_nodes> open_;
  Vector<Keyed> own_;
  Vector<Keyed> scratch_;  // empty between nodes
};

void mark_accounts(const SideConstraints& side, std::span<Resource> resources) {
  for (const Register& own : side.registers) {
    if (own.resource != Register::none) resources[own.resource].is_paid_into = true;
  }
  for (const ScaledUse& use : side.scaled_uses) resources[use.resource].is_paid_into = true;
  for (const auto [first, end, account] : side.penalty_list) {
    if (account != profit_account) resources[account].has_penalty = true;
    for (std::int32_t i = first; i < end; ++i) resources[i].leeway = max_total_use;
  }
}

Graph blank_graph_with(const SideConstraints* side, const Instance& instance,
                       const Magnitudes& magnitudes) {
  Graph graph;
  graph.profit_magnitude = static_cast<double>(magnitudes.profit);
  graph.resources = {
      {.limit = instance.capacity,
       .sense = instance.exact_weight ? Resource::Sense::exactly : Resource::Sense::at_most,
       .magnitude = static_cast<double>(magnitudes.weight)},
      {.is_tracked = false, .magnitude = static_cast<double>(instance.vertices())}};
  if (side != nullptr) {
    for (const std::int64_t limit : side->limits) graph.resources.push_back({limit});
    graph.first_load = graph.resources.size();
    graph.resources.resize(graph.first_load + side->ratings.size());
    graph.has_real_profits = side->has_real_profits();
    graph.registers = side->registers;
    graph.has_shares = side->has_shares;
    graph.has_scaled_uses = !side->scaled_uses.empty();
    graph.penalties = side->penalties();
    mark_accounts(*side, graph.resources);
  }
  return graph;
}

}  // namespace

Graph blank_graph(const Instance& instance, const Magnitudes& magnitudes) {
  return blank_graph_with(instance.side, instance, magnitudes);
}

Graph unfold(const Instance& instance, Trails& trails, Allowance& allowance,
             const UnfoldOptions& options) {
  const SideConstraints* const side = side_to_unfold(instance, options);
  if (instance.rules->states() == 0) return blank_graph_with(side, instance, {});
  OptionKeys keys(instance, options.has_counts_in_keys);
  std::optional<DecidedSubtrees> decided;
  if (options.allowed != nullptr && options.decided != nullptr && options.option_edges == nullptr &&
      side == nullptr) {
    allowance.spend(work_per_node * instance.tree->size());
    decided.emplace(instance, keys, *options.allowed, *options.decided);
  }
  Unfolding unfolding(
      instance, keys,
      blank_graph_with(side, instance, decided ? decided->magnitudes() : magnitudes_of(instance)),
      options, trails, allowance);
  return decided ? std::move(unfolding).run(*decided) : std::move(unfolding).run();
}

}  // namespace tka::detail
