#include "milp/formulate.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "core/graph/option_graph.hpp"
#include "core/input/labelled_request.hpp"
#include "core/presolve/linearised.hpp"
#include "milp/register_rows.hpp"

namespace tkac {
namespace {

namespace core = tka::detail;
using core::ChoiceId;
using core::Form;
using core::Rational;
using tka::Relation;
using tka::Vertex;

class Formulation {
 public:
  Formulation(const core::Request& request, core::Context& context)
      : request_(request),
        tree_(request.tree),
        context_(context),
        evaluator_(request, context.deadline),
        linear_(evaluator_, context),
        choices_(linear_.choices),
        out_(choices_.size()) {}

  Milp run() && {
    add_flow();
    add_sets();
    const core::LinearModel& model = linear_.model;
    if (request_.capacity)
      out_.add_row("budget", out_.sum_of(model.weight), Relation::at_most,
                   Rational::of(*request_.capacity));
    for (const core::LinearLimit& limit : model.limits) add_limit(limit);
    for (const core::Counter& counter : request_.program.automaton.counters) {
      if (is_linear(counter)) add_limit(count_limit(counter, choices_));
    }
    for (const core::SubtreeLimit& limit : model.subtree_limits) add_subtree_limit(limit);
    Sum profit = out_.sum_of(model.profit);
    profit[one] += model.profit.constant;
    add_accounts(model, profit);
    Milp& milp = out_.milp();
    milp.minimises = request_.model().minimises;
    for (auto& [variable, factor] : profit) factor = milp.minimises ? -factor : factor;
    milp.objective = terms_of(profit);
    return std::move(milp);
  }

 private:
  static constexpr std::size_t one = MilpBuilder::one;

  void add_flow() {
    // An option's profit tells which choice it is.
    const core::Instance instance =
        choices_.instance(tree_, linear_.rules, context_,
                          [](ChoiceId id, core::Option& option) { option.profit = id; });
    core::Allowance allowance(context_, core::Allowance::unlimited);
    const core::OptionGraph options(instance, allowance);
    const core::Graph& graph = options.graph();

    if (graph.empty()) return out_.add_row("impossible", {{one, 1}}, Relation::equal, 0);

    std::vector<Sum> balances(graph.items());
    const std::size_t first = out_.variables();
    for (const core::Edge& edge : graph.edges) {
      const std::size_t flow = out_.add_variable(fmt::format("flow{}", out_.variables() - first));
      balances[edge.result][flow] += 1;
      for (const core::Item operand : {edge.a, edge.b}) balances[operand][flow] += -1;
    }
    for (core::Item item = 1; item <= graph.root(); ++item)
      out_.add_row("state", balances[item], Relation::equal, item == graph.root() ? 1 : 0);
    for (std::size_t option = 0; option < instance.options.size(); ++option) {
      const std::uint32_t edge = options.option_edges()[option];
      if (edge == core::no_edge) continue;
      out_.taken(static_cast<ChoiceId>(instance.options[option].profit)) = first + edge;
      out_.milp().variables[first + edge].is_binary = true;
    }
  }

  void add_sets() {
    const auto sets = request_.program.signature.sets;
    for (std::size_t set = 0; set < sets.size(); ++set) {
      for (Vertex vertex = 0; vertex < choices_.top(); ++vertex) {
        Sum sum{{out_.add_variable(fmt::format("in_{}_{}", sets[set].name, vertex), true), -1}};
        ChoiceId id = choices_.begin(vertex);
        for (const core::Letter& letter : choices_.letters_of(vertex))
          sum[out_.taken(id++)] += letter.sets >> set & 1;
        out_.add_row("member", sum, Relation::equal, 0);
      }
    }
  }

  void add_limit(const core::LinearLimit& limit) {
    const Form excess = limit.relation <= Relation::equal ? limit.excess : -limit.excess;
    const bool is_strict = core::is_strict_order(limit.relation);
    out_.add_row(limit.rule != nullptr ? fmt::format("line{}", limit.rule->line) : "count",
                 out_.sum_of(excess),
                 limit.relation == Relation::equal ? Relation::equal : Relation::at_most,
                 is_strict ? JustBelow(excess, context_)(-excess.constant) : -excess.constant);
  }

  void add_subtree_limit(const core::SubtreeLimit& limit) {
    const std::size_t first = out_.variables();
    std::vector<Sum> balances(tree_.size());
    core::Fractions greatest(tree_.size(), 0);
    for (std::size_t term = 0; term < limit.load.size(); ++term) {
      const Vertex vertex = choices_.vertex_of(limit.load.choices[term]);
      balances[vertex][out_.taken(limit.load.choices[term])] += limit.load.amounts[term];
      greatest.set(vertex, greatest[vertex] + limit.load.amounts[term]);
    }
    greatest = core::subtree_loads(tree_, std::move(greatest));
    const JustBelow below(limit.load, context_);
    for (Vertex vertex = 0; vertex < choices_.top(); ++vertex) {
      const std::size_t load = out_.add_variable(fmt::format("load{}_{}", first, vertex));
      balances[vertex][load] = -1;
      for (const Vertex child : tree_.children(vertex)) balances[vertex][first + child] = 1;
      out_.add_row("load", balances[vertex], Relation::equal, 0);
      Sum excess{{load, 1}};
      for (ChoiceId id = choices_.begin(vertex); id < choices_.end(vertex); ++id) {
        const auto& rating = limit.ratings[id];
        excess[out_.taken(id)] += -(!rating           ? greatest[vertex]
                                    : limit.is_strict ? below(*rating)
                                                      : *rating);
      }
      out_.add_row(fmt::format("line{}", limit.rule->line), excess, Relation::at_most, 0);
    }
  }

  /// No variable is negative, so a penalty is one above its floor, or the difference of two.
  Sum penalty_for(const core::FlooredPenalty& penalty) {
    Sum amount{{out_.add_variable(fmt::format("greatest{}", out_.variables())), 1}};
    if (penalty.floor) {
      amount[one] = *penalty.floor;
    } else {
      amount[out_.add_variable(fmt::format("below{}", out_.variables()))] = -1;
    }
    return amount;
  }

  void add_accounts(const core::LinearModel& model, Sum& profit) {
    std::vector<Sum> rooms;
    for (const core::Account& account : model.accounts)
      rooms.emplace_back(out_.sum_of(account.room))[one] += account.room.constant;
    const auto pay = [&](std::int32_t account, const Sum& sum, int sign) {
      for (const auto& [variable, factor] : sum)
        (account == core::profit_account ? profit : rooms[account])[variable] += factor * sign;
    };
    for (const core::RegisterSum& sum : model.registers) {
      for (const auto& [account, earned] : add_register_rows(sum, tree_, choices_, out_, context_))
        pay(account, earned, 1);
    }
    for (const core::FlooredPenalty& penalty : model.penalties) {
      const Sum amount = penalty_for(penalty);
      pay(penalty.account, amount, -1);
      for (std::int32_t limit = penalty.first; limit < penalty.end; ++limit) pay(limit, amount, 1);
    }
    for (std::size_t i = 0; i < rooms.size(); ++i) {
      const auto& [room, is_strict, rule] = model.accounts[i];
      if (is_strict) {
        throw tka::InputError(
            fmt::format("{}: error: a MILP cannot hold a strict limit on a product, a distance, or "
                        "several of min, max and abs; write '<=' or '>='",
                        request_.model().requirements[rule->requirement].place));
      }
      out_.add_row(rule != nullptr ? fmt::format("line{}", rule->line) : "case", rooms[i],
                   Relation::at_least, 0);
    }
  }

  const core::Request& request_;
  const tka::Tree& tree_;
  core::Context& context_;
  core::Evaluator evaluator_;
  core::Linearised linear_;
  const core::Choices& choices_;
  MilpBuilder out_;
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
