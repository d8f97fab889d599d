#include "core/query/misses.hpp"

#include <algorithm>
#include <iterator>

#include "core/query/optimiser.hpp"
#include "core/verify/assess.hpp"
#include "tka/error.hpp"

namespace tka::detail {
namespace {

constexpr double work_for_a_limit = 3e8;
constexpr double work_for_all = 3e9;
constexpr double work_to_set_up_a_choice = 200;

template <class Value>
std::vector<Value> copy_of(std::span<const Value> values) {
  return {values.begin(), values.end()};
}

bool is_on_totals(const LimitRule& rule) {
  return rule.kind == LimitRule::Kind::whole || rule.kind == LimitRule::Kind::each_group;
}

/// A request in which nothing earns but the room in one limit.
class Relaxed {
 public:
  /// Of a limit on groups, it is the sum of their shortfalls, or just that of the group `only`.
  Relaxed(const Request& given, LimitRule rule, const Group* only)
      : given_(given),
        program_(given.program),
        model_(given.model()),
        sets_(copy_of(program_.signature.sets)),
        expressions_(copy_of(model_.expressions)),
        texts_(copy_of(model_.texts)),
        groupings_(copy_of(model_.groupings)),
        columns_(copy_of(given.data.texts)),
        rule_(rule) {
    for (ChosenSet& set : sets_) set.earns = {};
    texts_.emplace_back("0");
    if (only != nullptr) narrow_to(*only);
    objective_ = write_objective();
    program_.signature.sets = sets_;
    program_.model = &model_;
    model_.expressions = expressions_;
    model_.texts = texts_;
    model_.groupings = groupings_;
  }
  Relaxed(const Relaxed&) = delete;
  Relaxed& operator=(const Relaxed&) = delete;

  /// Each holds until the next call of either.
  Request to_solve(std::span<const LimitRule> kept) { return with(kept, objective_); }
  Request to_assess() { return with({&rule_, 1}, -1); }

 private:
  Request with(std::span<const LimitRule> limits, Ref objective) {
    model_.limits = limits;
    model_.objective = objective;
    return {program_,
            given_.tree,
            {given_.data.columns, given_.data.labels, columns_, given_.data.params},
            given_.capacity};
  }

  Ref add(Expression expression) {
    expressions_.push_back(expression);
    return static_cast<Ref>(expressions_.size()) - 1;
  }
  std::int32_t add(Grouping grouping) {
    groupings_.push_back(grouping);
    return static_cast<std::int32_t>(groupings_.size()) - 1;
  }

  /// By a column that has a value for that group alone.
  void narrow_to(const Group& group) {
    names_.resize(given_.tree.size());
    for (const Vertex member : group.members) names_[member] = group.name;
    rule_.grouping = add(Grouping{0, static_cast<std::int32_t>(columns_.size())});
    columns_.emplace_back(names_);
  }

  Ref write_objective() {
    const auto zero = static_cast<std::int32_t>(texts_.size()) - 1;
    const Ref excess = add({Op::add, rule_.left, add({Op::negate, rule_.right})});
    const Ref room =
        rule_.relation > Relation::equal
            ? excess
            : add({Op::negate,
                   rule_.relation == Relation::equal ? add({Op::abs, excess, 0, zero}) : excess});
    if (rule_.kind == LimitRule::Kind::whole) return room;
    if (rule_.grouping < 0) rule_.grouping = add(Grouping{0, rule_.subject});
    const Ref term = names_.empty() ? add({Op::min, room, add({Op::constant, zero}), zero}) : room;
    return add({Op::group_sum, rule_.grouping, term, zero});
  }

  const Request& given_;
  Program program_;
  Model model_;
  std::vector<ChosenSet> sets_;
  std::vector<Expression> expressions_;
  std::vector<std::string_view> texts_;
  std::vector<Grouping> groupings_;
  std::vector<Texts> columns_;
  std::vector<std::string_view> names_;
  LimitRule rule_;
  Ref objective_ = -1;
};

class MissFinder {
 public:
  MissFinder(const Request& request, bool has_exact_weight, Context& context)
      : request_(request),
        has_exact_weight_(has_exact_weight),
        context_(context),
        allowance_(context, work_for_all) {}

  std::vector<Miss> run() && {
    try {
      allowance_.covers([&] {
        for (const LimitRule& rule : request_.model().limits) try_alone(rule);
        if (alone_.empty() && together_.empty()) {
          for (const LimitRule& rule : request_.model().limits) try_with_the_others(rule);
        }
      });
    } catch (const Interrupted&) {
      // The solve is infeasible all the same.
    }
    for (Miss& miss : together_) miss.is_alone = false;
    return alone_.empty() ? std::move(together_) : std::move(alone_);
  }

 private:
  std::vector<LimitRule> limits_where(auto is_kept) const {
    std::vector<LimitRule> kept;
    for (const LimitRule& rule : request_.model().limits) {
      if (is_kept(rule)) kept.push_back(rule);
    }
    return kept;
  }

  void try_alone(const LimitRule& rule) {
    if (!is_on_totals(rule)) return;
    const std::vector<LimitRule> kept =
        limits_where([](const LimitRule& own) { return !is_on_totals(own); });
    const std::vector<Miss> misses = nearest(rule, nullptr, kept);
    std::ranges::copy(misses,
                      std::back_inserter(rule.kind == LimitRule::Kind::whole ? alone_ : together_));
    if (rule.kind == LimitRule::Kind::whole || misses.empty()) return;
    Evaluator(request_, context_.deadline).for_groups(rule, [&](const Group& group) {
      if (std::ranges::count(misses, group.name, &Miss::group) > 0)
        std::ranges::copy(nearest(rule, &group, kept), std::back_inserter(alone_));
    });
  }

  void try_with_the_others(const LimitRule& rule) {
    if (!is_on_totals(rule)) return;
    const std::vector<LimitRule> kept =
        limits_where([&](const LimitRule& own) { return &own != &rule; });
    std::ranges::copy(nearest(rule, nullptr, kept), std::back_inserter(together_));
  }

  /// The uses of a limit that the nearest choice misses. A search that is cut short may miss one
  /// that could be met, so its misses are not proven.
  std::vector<Miss> nearest(const LimitRule& rule, const Group* only,
                            std::span<const LimitRule> kept) {
    Relaxed relaxed(request_, rule, only);
    std::vector<Miss> misses;
    try {
      bool is_sure = true;
      if (only == nullptr && rule.kind == LimitRule::Kind::each_group &&
          is_strict_order(rule.relation)) {
        // A group that misses by 0 has no shortfall, so the least shortfall does not tell.
        std::vector<LimitRule> with_itself = copy_of(kept);
        with_itself.push_back(rule);
        const Findings met = best_of(relaxed.to_solve(with_itself));
        if (met.answer) return {};
        is_sure = met.is_proven;
      }
      const Findings findings = best_of(relaxed.to_solve(kept));
      if (!findings.answer) return {};
      const Request request = relaxed.to_assess();
      Evaluator evaluator(request, context_.deadline);
      for (const Assessment::Use& use : assess(evaluator, findings.sets).limits) {
        if (!use.holds) misses.push_back({use, true, is_sure && findings.is_proven});
      }
    } catch (const InputError&) {
      // As an objective, the limit may have a shape or a size that the solver does not take.
    }
    return misses;
  }

  Findings best_of(const Request& request) {
    Evaluator evaluator(request, context_.deadline);
    Problem problem(evaluator,
                    {.highest_capacity = request.capacity,
                     .has_exact_weight = has_exact_weight_,
                     .is_about_weights = has_exact_weight_,
                     .paper = Questions::Paper::never},
                    context_);
    allowance_.spend(work_to_set_up_a_choice * problem.choices().size());
    Allowance part(allowance_, work_for_a_limit);
    Findings findings;
    part.covers([&] {
      Optimiser(problem, {*request.program.plan, Method::automatic, Index::automatic, true, part})
          .find_richest(problem.budget_for(request.capacity, has_exact_weight_), 0, findings);
    });
    return findings;
  }

  const Request& request_;
  bool has_exact_weight_;
  Context& context_;
  Allowance allowance_;
  std::vector<Miss> alone_;
  std::vector<Miss> together_;
};

}  // namespace

std::vector<Miss> find_misses(const Request& request, bool has_exact_weight, Context& context) {
  const Stats stats = context.stats;
  std::vector<Miss> misses = MissFinder(request, has_exact_weight, context).run();
  context.stats = stats;
  return misses;
}

}  // namespace tka::detail
