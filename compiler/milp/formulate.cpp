#include "milp/formulate.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "core/graph/option_graph.hpp"
#include "core/input/labelled_request.hpp"
#include "core/presolve/linearised.hpp"
#include "core/presolve/scaled_form.hpp"

namespace tkac {
namespace {

namespace core = tka::detail;
using core::ChoiceId;
using core::Form;
using core::Rational;
using tka::Relation;
using tka::Vertex;

/// By variable.
using Sum = std::map<std::size_t, Rational>;

class Formulation {
 public:
  Formulation(const core::Request& request, core::Context& context)
      : request_(request),
        tree_(request.tree),
        context_(context),
        evaluator_(request, context.deadline),
        linear_(evaluator_, context),
        choices_(linear_.choices) {}

  Milp run() && {
    add_variable("one", true);
    add_row("constant", {{one, 1}}, Relation::equal, 1);
    add_flow();
    add_sets();
    const core::LinearModel& model = linear_.model;
    if (request_.capacity)
      add_row("budget", sum_of(model.weight), Relation::at_most, Rational::of(*request_.capacity));
    for (const core::LinearLimit& limit : model.limits) add_limit(limit);
    for (const core::Counter& counter : request_.program.automaton.counters) {
      if (is_linear(counter)) add_limit(count_limit(counter, choices_));
    }
    for (const core::SubtreeLimit& limit : model.subtree_limits) add_subtree_limit(limit);
    Sum profit = sum_of(model.profit);
    profit[one] += model.profit.constant;
    for (const core::PathProduct& product : model.products) add_chain(product, profit);
    out_.minimises = request_.model().minimises;
    for (auto& [variable, factor] : profit) factor = out_.minimises ? -factor : factor;
    out_.objective = terms_of(profit);
    return std::move(out_);
  }

 private:
  static constexpr std::size_t one = 0;

  std::size_t add_variable(std::string name, bool is_binary = false) {
    out_.variables.push_back({std::move(name), is_binary});
    return out_.variables.size() - 1;
  }

  static std::vector<Milp::Term> terms_of(const Sum& sum) {
    std::vector<Milp::Term> terms;
    for (const auto& [variable, factor] : sum) {
      if (factor.sign() != 0) terms.push_back({variable, factor.number()});
    }
    return terms;
  }

  void add_row(std::string_view kind, const Sum& sum, Relation relation, const Rational& bound) {
    out_.rows.push_back(
        {fmt::format("{}_{}", kind, out_.rows.size()), terms_of(sum), relation, bound.number()});
  }

  Sum sum_of(const Form& form) const {
    Sum sum;
    for (std::size_t term = 0; term < form.size(); ++term)
      sum[taken_[form.choices[term]]] += form.amounts[term];
    return sum;
  }

  void add_flow() {
    // An option's profit tells which choice it is.
    const core::Instance instance =
        choices_.instance(tree_, linear_.rules, context_,
                          [](ChoiceId id, core::Option& option) { option.profit = id; });
    core::Allowance allowance(context_, core::Allowance::unlimited);
    const core::OptionGraph options(instance, allowance);
    const core::Graph& graph = options.graph();
    taken_.assign(choices_.size(), one);
    if (graph.empty()) return add_row("impossible", {{one, 1}}, Relation::equal, 0);

    std::vector<Sum> balances(graph.items());
    const std::size_t first = out_.variables.size();
    for (const core::Edge& edge : graph.edges) {
      const std::size_t flow = add_variable(fmt::format("flow{}", out_.variables.size() - first));
      balances[edge.result][flow] += 1;
      for (const core::Item operand : {edge.a, edge.b}) balances[operand][flow] += -1;
    }
    for (core::Item item = 1; item <= graph.root(); ++item)
      add_row("state", balances[item], Relation::equal, item == graph.root() ? 1 : 0);
    for (std::size_t option = 0; option < instance.options.size(); ++option) {
      const std::uint32_t edge = options.option_edges()[option];
      if (edge == core::no_edge) continue;
      taken_[instance.options[option].profit] = first + edge;
      out_.variables[first + edge].is_binary = true;
    }
  }

  void add_sets() {
    const auto sets = request_.program.signature.sets;
    for (std::size_t set = 0; set < sets.size(); ++set) {
      for (Vertex vertex = 0; vertex < choices_.top(); ++vertex) {
        Sum sum{{add_variable(fmt::format("in_{}_{}", sets[set].name, vertex), true), -1}};
        ChoiceId id = choices_.begin(vertex);
        for (const core::Letter& letter : choices_.letters_of(vertex))
          sum[taken_[id++]] += letter.sets >> set & 1;
        add_row("member", sum, Relation::equal, 0);
      }
    }
  }

  /// The greatest sum of a form's terms that is below a number, as far as their scale tells.
  auto just_below(const Form& form) {
    return [scaled = core::ScaledForm(form, core::infinity, core::Rounding::down, context_)](
               const Rational& bound) {
      return scaled.has_quotients() ? bound : scaled.wide_value(scaled.wide_limit({bound, true}));
    };
  }

  void add_limit(const core::LinearLimit& limit) {
    const Form excess =
        limit.relation <= Relation::equal ? limit.left - limit.right : limit.right - limit.left;
    const bool is_strict = limit.relation == Relation::less || limit.relation == Relation::greater;
    add_row(limit.rule != nullptr ? fmt::format("line{}", limit.rule->line) : "count",
            sum_of(excess), limit.relation == Relation::equal ? Relation::equal : Relation::at_most,
            is_strict ? just_below(excess)(-excess.constant) : -excess.constant);
  }

  void add_subtree_limit(const core::SubtreeLimit& limit) {
    const std::size_t first = out_.variables.size();
    std::vector<Sum> balances(tree_.size());
    core::Fractions greatest(tree_.size(), 0);
    for (std::size_t term = 0; term < limit.load.size(); ++term) {
      const Vertex vertex = choices_.vertex_of(limit.load.choices[term]);
      balances[vertex][taken_[limit.load.choices[term]]] += limit.load.amounts[term];
      greatest.set(vertex, greatest[vertex] + limit.load.amounts[term]);
    }
    greatest = core::subtree_loads(tree_, std::move(greatest));
    const auto below = just_below(limit.load);
    for (Vertex vertex = 0; vertex < choices_.top(); ++vertex) {
      const std::size_t load = add_variable(fmt::format("load{}_{}", first, vertex));
      balances[vertex][load] = -1;
      for (const Vertex child : tree_.children(vertex)) balances[vertex][first + child] = 1;
      add_row("load", balances[vertex], Relation::equal, 0);
      Sum excess{{load, 1}};
      for (ChoiceId id = choices_.begin(vertex); id < choices_.end(vertex); ++id) {
        const auto& rating = limit.ratings[id];
        excess[taken_[id]] += -(!rating           ? greatest[vertex]
                                : limit.is_strict ? below(*rating)
                                                  : *rating);
      }
      add_row(fmt::format("line{}", limit.rule->line), excess, Relation::at_most, 0);
    }
  }

  /// The share that arrives at a vertex goes to the choice that it takes, which passes a part on.
  void add_chain(const core::PathProduct& product, Sum& profit) {
    const std::size_t first = out_.variables.size();
    for (ChoiceId id = 0; id < choices_.begin(choices_.top()); ++id)
      add_variable(fmt::format("share{}_{}", first, id));
    const auto factor_of = [&](ChoiceId id) { return product.factors[id].to_digits(17); };
    std::vector<Rational> greatest_past(tree_.size());
    for (const Vertex vertex : tree_.top_down()) {
      const Vertex parent = tree_.parents()[vertex];
      const Rational greatest = parent < 0 ? 1 : greatest_past[parent];
      Sum arriving;
      for (ChoiceId id = choices_.begin(vertex); id < choices_.end(vertex); ++id) {
        arriving[first + id] = 1;
        add_row("taken", {{first + id, 1}, {taken_[id], -greatest}}, Relation::at_most, 0);
        greatest_past[vertex] = std::max(
            greatest_past[vertex], (greatest * factor_of(id)).to_digits(15, core::Rounding::up));
      }
      for (ChoiceId id = parent < 0 ? 0 : choices_.begin(parent);
           parent >= 0 && id < choices_.end(parent); ++id) {
        arriving[first + id] = -factor_of(id);
      }
      add_row("arrives", arriving, Relation::equal, parent < 0 ? 1 : 0);
    }
    for (std::size_t term = 0; term < product.profit.size(); ++term) {
      const ChoiceId id = product.profit.choices[term];
      profit[first + id] += product.profit.amounts[term] * factor_of(id);
    }
  }

  const core::Request& request_;
  const tka::Tree& tree_;
  core::Context& context_;
  core::Evaluator evaluator_;
  core::Linearised linear_;
  const core::Choices& choices_;
  std::vector<std::size_t> taken_;  // by choice: the variable that is 1 if it is
  Milp out_;
};

}  // namespace

Milp formulate(const core::Program& program, const tka::Tree& tree, const core::Data& data,
               const tka::Capacity& capacity,
               const std::function<std::string_view(Vertex)>& id_of) {
  const tka::Options options;
  core::Context context(options);
  try {
    const core::LabelledRequest request({program, tree, data, capacity}, context.deadline);
    Milp milp = Formulation(request.get(), context).run();
    milp.comments = {fmt::format("Written by tkac from {}.tka.", program.signature.name),
                     "in_S_v is 1 if vertex v is in the set S. The vertices are:"};
    for (Vertex vertex = 0; vertex < std::ssize(tree.parents()); ++vertex)
      milp.comments.push_back(fmt::format("{} {}", vertex, id_of(vertex)));
    return milp;
  } catch (const core::Interrupted& interrupted) {
    throw tka::LimitError(interrupted.reason);
  }
}

}  // namespace tkac
