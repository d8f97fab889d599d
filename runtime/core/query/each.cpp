#include "core/query/each.hpp"

#include <algorithm>
#include <vector>

#include "core/paper/by_lists.hpp"
#include "core/tree/shape.hpp"

namespace tka::detail {
namespace {

/// Some rows of some columns, and views of them.
template <class Stored, class Value>
struct KeptRows {
  KeptRows(std::span<const Column<Value>> columns, std::span<const Vertex> kept)
      : cells(columns.size()) {
    for (std::size_t i = 0; i < columns.size(); ++i) {
      for (const Vertex vertex : kept) cells[i].push_back(columns[i][vertex]);
      views.emplace_back(cells[i]);
    }
  }

  std::vector<std::vector<Stored>> cells;
  std::vector<Column<Value>> views;
};

/// The subtree of a vertex, or the forest without it, in the order of the input.
std::vector<Vertex> part_at(const Tree& tree, Vertex top, Each each) {
  const Marks is_under = subtree_marks(tree, top);
  std::vector<Vertex> kept;
  for (Vertex vertex = 0; vertex < std::ssize(is_under); ++vertex) {
    if ((is_under[vertex] != 0) == (each == Each::subtree)) kept.push_back(vertex);
  }
  return kept;
}

Result<Choice> solve_part(const Request& request, std::span<const Vertex> kept,
                          const Options& options) {
  std::vector<Vertex> renumbered(request.tree.size() + 1, -1);  // from -1 up
  for (std::size_t i = 0; i < kept.size(); ++i) renumbered[kept[i] + 1] = static_cast<Vertex>(i);
  std::vector<Vertex> parents;
  for (const Vertex vertex : kept)
    parents.push_back(renumbered[request.tree.parents()[vertex] + 1]);
  const KeptRows<Number, Number> columns(request.data.columns, kept);
  const KeptRows<char, bool> labels(request.data.labels, kept);
  const KeptRows<std::string_view, std::string_view> texts(request.data.texts, kept);
  try {
    return solve(request.program, Tree(std::move(parents)),
                 Data{columns.views, labels.views, texts.views, request.data.params},
                 request.capacity, options);
  } catch (const NoGroups&) {
    Result<Choice> none;  // its total is infinite
    none.status = Status::infeasible;
    return none;
  } catch (const VertexError& error) {
    constexpr std::string_view ending = " at vertex";
    const std::string_view cause = error.cause();
    throw VertexError(std::string(cause.substr(0, cause.size() - ending.size())),
                      kept[error.vertex()]);
  }
}

EachOptimum scaled_optima(const Instance& instance, Each each, const Strategy& strategy) {
  // Rows for each vertex cost at least one solve that keeps whole rows.
  PaperMethods paper(instance, {.sets = false, .frontier = true}, strategy, true);
  if (strategy.method == Method::standard)
    return each_by_lists(paper.keyed(), each, true, strategy.allowance);
  EachOptimum optima;
  const auto by_lists = [&] {
    optima = each_by_lists(paper.keyed(), each, false, paper.allowance());
    strategy.context().stats.method = "lists";
  };
  if (strategy.method == Method::automatic && paper.search_finishes(by_lists)) return optima;
  return paper.rows().each(each, strategy.method);
}

}  // namespace

bool can_solve_each_at_once(const Problem& problem, const Evaluator& evaluator) {
  const Model& model = evaluator.request().model();
  const auto is_the_same_on_parts = [&](const LimitRule& rule) {
    return rule.kind == LimitRule::Kind::counted ||
           (rule.kind == LimitRule::Kind::whole && !evaluator.dependence(rule.left).rest_of_tree &&
            !evaluator.dependence(rule.right).rest_of_tree);
  };
  return problem.has_one_budget() && !problem.has_constant() && model.factors.empty() &&
         model.distances.empty() && !model.reads_other_vertices &&
         std::ranges::all_of(model.limits, is_the_same_on_parts);
}

void solve_each_at_once(Optimiser& optimiser, const Budget& budget, Each each, Findings& findings) {
  Problem& problem = optimiser.problem();
  const Profits& profits = problem.profits();
  const Strategy& strategy = optimiser.strategy();
  const Instance* const instance = problem.instance_within(budget);
  if (instance == nullptr) return findings.each.resize(problem.choices().top());
  const auto take = [&](const auto& optima, auto value_of) {
    for (const auto& profit : optima)
      findings.each.push_back(profit ? std::optional(value_of(*profit).number()) : std::nullopt);
  };

  if (problem.limits_are_exact() && (profits.are_exact() || profits.have_tolerance())) {
    const EachOptimum optima = scaled_optima(*instance, each, strategy);
    const auto is_sure = [&](const auto& profit) {
      return !profit || profits.error_is_negligible(static_cast<Real>(*profit));
    };
    if (std::ranges::all_of(optima, is_sure))
      return take(optima,
                  [&](std::int64_t count) { return profits.value(static_cast<Real>(count)); });
  }
  strategy.context().stats.method = "lists";
  take(each_by_lists(problem.widened(*instance, budget), each, false, strategy.allowance),
       [&](const Wide& count) { return profits.shown(profits.scaled().wide_value(count)); });
}

void solve_each_part(const Request& request, const Options& options, Context& context,
                     Findings& findings) {
  Options own = options;
  own.each = Each::none;
  own.frontier = own.importance = false;
  own.progress = nullptr;
  own.standing = nullptr;
  for (Vertex top = 0; top < std::ssize(request.tree.parents()); ++top) {
    context.deadline.poll();
    own.time_limit = context.deadline.seconds_left();
    const Result<Choice> result =
        solve_part(request, part_at(request.tree, top, options.each), own);
    if (result.limit != Limit::none) throw Interrupted{result.limit, result.limit_reason};
    if (result.status == Status::feasible) findings.is_proven = false;
    findings.each.push_back(result ? std::optional(result->profit) : std::nullopt);
    context.progress.report(static_cast<double>(top) / static_cast<double>(request.tree.size()));
  }
}

}  // namespace tka::detail
