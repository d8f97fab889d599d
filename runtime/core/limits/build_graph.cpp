#include "core/limits/build_graph.hpp"

#include <algorithm>
#include <tuple>

namespace tka::detail::limits {
namespace {

/// A vertex's factors and ratings apply to the children that it has yet to absorb. So until it is
/// whole, its items also tell apart the choices that differ in them.
struct Part {
  Key key;
  ChoiceId like;
  Item item;
};

class GraphBuilder {
 public:
  GraphBuilder(const Problem& problem, Trails& trails, Allowance& allowance)
      : problem_(problem),
        choices_(*problem.choices),
        rules_(*problem.rules),
        trails_(trails),
        allowance_(allowance) {
    for (const std::int64_t limit : problem.limits) graph_.resources.push_back({limit});
    graph_.first_load = graph_.resources.size();
    graph_.resources.resize(graph_.first_load + problem.ratings.size());
    graph_.products = problem.products;
    add_caps();
  }

  Graph run() && {
    if (rules_.states() == 0) return graph_;
    const Curried& tree = problem_.tree->shape().curried(rules_.automaton().order_matters);
    make_room(std::size_t{4} * choices_.size());
    std::vector<std::vector<Part>> stack(max_open_nodes);
    std::size_t depth = 0;
    for (Node node = 0; node < tree.size(); ++node) {
      const Vertex vertex = tree.vertex(node);
      if (tree.is_leaf(node)) {
        add_leaf(vertex, stack[depth++]);
      } else {
        --depth;
        const std::size_t left = tree.heavy_is_left(node) ? depth - 1 : depth;
        add_step(vertex, stack[left], stack[2 * depth - 1 - left], stack[depth - 1]);
      }
      if (tree.is_whole(node) && vertex != choices_.top()) finish_vertex(vertex, stack[depth - 1]);
    }
    for (const Part& part : stack[0]) {
      if (rules_.accepts(part.key)) add_edge({part.item});
    }
    graph_.close_item(Cap::none);
    return restricted(graph_, Marks(graph_.edges.size(), 1), trails_, allowance_);
  }

 private:
  /// An edge in the making: of a choice, or of one or two items.
  struct Alternative {
    Key key;
    ChoiceId like;
    std::uint32_t a;
    std::uint32_t b;

    auto operator<=>(const Alternative&) const = default;  // NOLINT(modernize-use-nullptr)
  };

  bool is_rated(Vertex vertex, std::size_t load) const {
    const auto ratings = problem_.ratings[load].begin();
    return std::any_of(ratings + choices_.begin(vertex), ratings + choices_.end(vertex),
                       [](std::int64_t rating) { return rating != no_limit; });
  }

  bool are_alike(ChoiceId a, ChoiceId b) const {
    return std::ranges::equal(problem_.factors_of(a), problem_.factors_of(b)) &&
           std::ranges::all_of(problem_.ratings,
                               [&](const auto& ratings) { return ratings[a] == ratings[b]; });
  }

  void add_caps() {
    scopes_.assign(problem_.tree->size() + 1, Cap::none);
    for (const Vertex vertex : problem_.tree->top_down()) {
      const Vertex parent = problem_.tree->parents()[vertex];
      std::int32_t& scope = scopes_[vertex] = parent < 0 ? Cap::none : scopes_[parent];
      for (std::size_t load = 0; load < problem_.ratings.size(); ++load) {
        if (!is_rated(vertex, load)) continue;
        graph_.caps.push_back({static_cast<std::int32_t>(graph_.first_load + load), scope});
        scope = static_cast<std::int32_t>(graph_.caps.size()) - 1;
      }
    }
  }

  void make_room(std::size_t edges) {
    Context& context = allowance_.context();
    if (graph_.edges.size() + edges <= graph_.edges.capacity()) return;
    context.memory.need(4 * graph_.bytes() + static_cast<double>(edges * sizeof(Graph::Edge)),
                        "the bound");
    context.make_room(graph_.edges, edges, "the bound");
  }

  void add_edge(std::initializer_list<Item> operands, std::span<const Real> factors = {}) {
    for (const Item operand : operands) graph_.operands.push_back(operand);
    graph_.close_edge(0, 0, factors);
  }

  /// Makes an item of each run of like alternatives, whose edges `add` writes.
  template <class Add>
  void close_alternatives(std::int32_t scope, std::vector<Part>& parts, Add add) {
    allowance_.spend(40 * static_cast<double>(alternatives_.size() + 1));
    make_room(alternatives_.size());
    std::sort(alternatives_.begin(), alternatives_.end());
    parts.clear();
    for (std::size_t i = 0; i < alternatives_.size(); ++i) {
      const Alternative& own = alternatives_[i];
      add(own);
      if (i + 1 == alternatives_.size() || alternatives_[i + 1].key != own.key ||
          alternatives_[i + 1].like != own.like) {
        parts.push_back({own.key, own.like, graph_.close_item(scope)});
      }
    }
    alternatives_.clear();
  }

  void add_leaf(Vertex vertex, std::vector<Part>& parts) {
    for (ChoiceId id = choices_.begin(vertex); id < choices_.end(vertex); ++id) {
      ChoiceId like = choices_.begin(vertex);
      while (!are_alike(like, id)) ++like;
      alternatives_.push_back({choices_.letters[id].key, like, id, 0});
    }
    close_alternatives(scopes_[vertex], parts, [&](const Alternative& choice) {
      for (const Use& use : problem_.uses_of(choice.a)) graph_.uses.push_back(use);
      graph_.close_edge(problem_.profits[choice.a],
                        trails_.single(vertex, choices_.letters[choice.a].sets), {},
                        problem_.scaled_profits_of(choice.a));
    });
  }

  void add_step(Vertex vertex, const std::vector<Part>& lefts, const std::vector<Part>& rights,
                std::vector<Part>& parts) {
    for (const Part& left : lefts) {
      allowance_.spend(static_cast<double>(2 * rights.size()));
      allowance_.context().make_room(alternatives_, rights.size(), "the bound");
      for (const Part& right : rights) {
        const Key key = rules_.next(left.key, right.key);
        if (key != dead) alternatives_.push_back({key, left.like, left.item, right.item});
      }
    }
    close_alternatives(scopes_[vertex], parts, [&](const Alternative& step) {
      add_edge({step.a, step.b});
    });
  }

  void finish_vertex(Vertex vertex, std::vector<Part>& parts) {
    std::int32_t scope = scopes_[vertex];
    for (std::size_t load = problem_.ratings.size(); load-- > 0;) {
      if (!is_rated(vertex, load)) continue;
      for (Part& part : parts) {
        // The cap's price is charged under every part, so each needs a rating to be credited.
        const std::int64_t rating = std::min(problem_.ratings[load][part.like], max_total_use);
        if (graph_.items[part.item].rating == no_limit) {
          graph_.items[part.item].rating = rating;
        } else {
          add_edge({part.item});
          part.item = graph_.close_item(scope, rating);
        }
      }
      scope = graph_.caps[scope].outer;
    }
    const auto is_apart = [&](const Part& part) { return part.like != choices_.begin(vertex); };
    if (problem_.products == 0 && std::ranges::none_of(parts, is_apart)) return;
    for (const Part& part : parts) alternatives_.push_back({part.key, 0, part.item, part.like});
    close_alternatives(scope, parts, [&](const Alternative& whole) {
      add_edge({whole.a}, problem_.factors_of(whole.b));
    });
  }

  const Problem& problem_;
  const Choices& choices_;
  const Rules& rules_;
  Trails& trails_;
  Allowance& allowance_;
  Graph graph_;
  std::vector<std::int32_t> scopes_;  // by vertex
  std::vector<Alternative> alternatives_;
};

}  // namespace

Graph build_graph(const Problem& problem, Trails& trails, Allowance& allowance) {
  return GraphBuilder(problem, trails, allowance).run();
}

}  // namespace tka::detail::limits
