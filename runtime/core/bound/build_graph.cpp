#include <algorithm>
#include <array>

#include "core/bound/graph_builder.hpp"

namespace tka::detail {
namespace {

/// Groups the alternatives of a node by key, in time linear in their number.
class Alternatives {
 public:
  Alternatives(const Rules& rules, Context& context) : context_(context) {
    context.memory.need(static_cast<double>(rules.keys()) * sizeof(std::int32_t), "the bound");
    last_by_key_.assign(static_cast<std::size_t>(rules.keys()), -1);
  }

  void note(Key key, const Part& a, const Part& b) {
    if (last_by_key_[key] < 0) keys_.push_back(key);
    context_.make_room(noted_, 1, "the bound");
    noted_.push_back({&a, &b, last_by_key_[key]});
    last_by_key_[key] = static_cast<std::int32_t>(noted_.size() - 1);
  }

  void close_all(GraphBuilder& builder, Vector<Part>& parts) {
    constexpr double work_a_far_alternative = 100;
    const bool is_long = noted_.size() > 4096;
    parts.clear();
    for (const Key key : keys_) {
      double worth = -Allowance::unlimited;
      for (auto i = std::exchange(last_by_key_[key], -1); i >= 0; i = noted_[i].earlier) {
        if (is_long) context_.deadline.tick(work_a_far_alternative);
        builder.add(*noted_[i].a, *noted_[i].b);
        worth = std::max(worth, noted_[i].a->worth + noted_[i].b->worth);
      }
      Part part = builder.close();
      part.key = key;
      part.worth = worth;
      if (part.item != Part::gone) parts.push_back(part);
    }
    keys_.clear();
    noted_.clear();
  }

 private:
  struct Noted {
    const Part* a;
    const Part* b;
    std::int32_t earlier;
  };
  Context& context_;
  Vector<std::int32_t> last_by_key_;
  Vector<Key> keys_;
  Vector<Noted> noted_;
};

/// Runs the automaton up the tree. Each open node has a part for each key that it can have.
class Unfolding {
 public:
  Unfolding(const Instance& instance, const GraphOptions& options, Trails& trails,
            Allowance& allowance)
      : instance_(instance),
        options_(options),
        trails_(trails),
        allowance_(allowance),
        builder_(instance.capacity, options.allowed != nullptr ? 0 : 2 * instance.options.size(),
                 trails, allowance.context()),
        alternatives_(*instance.rules, allowance.context()) {}

  Graph run() {
    const Curried& tree = *instance_.tree;
    Open* end = open_.data();
    for (Node node = 0; node < tree.size(); ++node) {
      if (node % nodes_between_counts == 0)
        allowance_.spend(work_a_node * std::min(nodes_between_counts, tree.size() - node));
      if (tree.is_leaf(node)) {
        start(node, *end++);
      } else {
        --end;
        join(end[-1], *end, tree.heavy_is_left(node));
      }
    }
    for (const Part& part : open_[0].parts()) {
      if (instance_.rules->accepts(part.key)) builder_.add(part, nothing_chosen);
    }
    return builder_.finish();
  }

 private:
  static constexpr Node nodes_between_counts = 1 << 12;
  static constexpr double work_a_node = 8;

  /// After pruning nearly every node has a single part, which then needs no list.
  struct Open {
    Part only;
    bool is_single = false;
    Vector<Part> several;

    std::span<const Part> parts() const { return is_single ? std::span(&only, 1) : several; }
  };

  void start(Node leaf, Open& out) {
    const std::uint32_t first = instance_.first_option[leaf];
    const std::uint32_t end = instance_.first_option[leaf + 1];
    const auto is_allowed = [&](std::uint32_t option) {
      return options_.allowed == nullptr ? 1U
                                         : static_cast<std::uint32_t>((*options_.allowed)[option]);
    };
    std::uint32_t count = 0;
    std::uint32_t sum = 0;
    for (std::uint32_t option = first; option < end; ++option) {
      count += is_allowed(option);
      sum += is_allowed(option) * option;
    }
    const Vertex vertex = instance_.tree->vertex(leaf);
    const auto part_for = [&](const Option& option, Trail trail) {
      return Part{
          0,          trail,           option.weight, option.profit, option.is_member ? 1 : 0,
          option.key, worth_of(option)};
    };
    if (count == 1) {
      const Option& option = instance_.options[sum];
      if (options_.option_edges != nullptr) options_.option_edges->push_back(no_edge);
      if (options_.decided != nullptr && vertex < instance_.vertices())
        (*options_.decided)[vertex] = option.sets;
      out.only =
          part_for(option, options_.decided != nullptr ? 0 : trails_.single(vertex, option.sets));
      out.is_single = true;
      return;
    }
    scratch_.clear();
    for (std::uint32_t index = first; index < end; ++index) {
      if (is_allowed(index) == 0) continue;
      const Option& option = instance_.options[index];
      Part part = part_for(option, trails_.single(vertex, option.sets));
      if (options_.option_edges != nullptr) {
        options_.option_edges->push_back(static_cast<std::uint32_t>(builder_.edges()));
        builder_.add(part, nothing_chosen);
        part = builder_.close(false);
        part.key = option.key;
      }
      scratch_.push_back(part);
    }
    for (const Part& part : scratch_) alternatives_.note(part.key, part, nothing_chosen);
    alternatives_.close_all(builder_, out.several);
    settle(out);
  }

  void join(Open& heavy, const Open& light, bool heavy_is_left) {
    const Rules& rules = *instance_.rules;
    if (heavy.is_single && light.is_single && (heavy.only.item == 0 || light.only.item == 0)) {
      Part& own = heavy.only;
      const Part& other = light.only;
      const std::array keys{other.key, own.key, other.key};
      own.key = rules.next(keys[heavy_is_left ? 1 : 0], keys[heavy_is_left ? 2 : 1]);
      if (own.key != dead && own.weight <= instance_.capacity - other.weight) {
        own.item |= other.item;
        own.trail = trails_.join(own.trail, other.trail);
        own.weight += other.weight;
        own.profit += other.profit;
        own.members += other.members;
        own.worth += other.worth;
      } else {
        heavy.is_single = false;
        heavy.several.clear();
      }
      return;
    }
    const std::span lefts = (heavy_is_left ? heavy : light).parts();
    const std::span rights = (heavy_is_left ? light : heavy).parts();
    allowance_.spend(static_cast<double>(24 + 8 * lefts.size() * rights.size()));
    allowance_.context().memory.need(
        static_cast<double>(lefts.size() * rights.size() * sizeof(Edge)), "the bound");
    const auto for_each_pair = [&](auto visit) {
      for (const Part& left : lefts) {
        allowance_.context().deadline.tick(static_cast<double>(rights.size()));
        for (const Part& right : rights) {
          if (const Key key = rules.next(left.key, right.key); key != dead) visit(key, left, right);
        }
      }
    };
    if (const auto& test = options_.layer_test) {
      std::ranges::fill(least_worth_, -Allowance::unlimited);
      for_each_pair([&](Key key, const Part& left, const Part& right) {
        double& least = least_worth_[rules.state_of(key)];
        least = std::max(least, left.worth + right.worth - test->gap);
      });
    }
    for_each_pair([&](Key key, const Part& left, const Part& right) {
      if (!options_.layer_test || left.worth + right.worth >= least_worth_[rules.state_of(key)])
        alternatives_.note(key, left, right);
    });
    alternatives_.close_all(builder_, scratch_);
    heavy.several.swap(scratch_);
    settle(heavy);
  }

  double worth_of(const Option& option) const {
    const auto& test = options_.layer_test;
    if (!test) return 0;
    return static_cast<double>(option.profit) -
           test->per_weight * static_cast<double>(option.weight) -
           (counted_.counts(instance_.rules->layer_of(option.key)) ? test->per_counted : 0);
  }

  static void settle(Open& open) {
    open.is_single = open.several.size() == 1;
    if (open.is_single) open.only = open.several[0];
  }

  const Instance& instance_;
  const GraphOptions& options_;
  Trails& trails_;
  Allowance& allowance_;
  GraphBuilder builder_;
  Alternatives alternatives_;
  std::array<Open, max_open_nodes> open_;
  Vector<Part> scratch_;
  Counters::Range counted_ = instance_.rules->counters().widest_counter();
  Vector<double> least_worth_ = Vector<double>(static_cast<std::size_t>(instance_.rules->states()));
};

}  // namespace

Graph build_graph(const Instance& instance, Trails& trails, Allowance& allowance,
                  const GraphOptions& options) {
  return Unfolding(instance, options, trails, allowance).run();
}

}  // namespace tka::detail
