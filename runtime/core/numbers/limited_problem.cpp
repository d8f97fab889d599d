#include "core/numbers/limited_problem.hpp"

#include <algorithm>
#include <numeric>

namespace tka::detail {
namespace {

limits::Problem problem_on(const Tree& tree, const Rules& rules, const Choices& choices) {
  limits::Problem problem;
  problem.tree = &tree;
  problem.rules = &rules;
  problem.choices = &choices;
  return problem;
}

}  // namespace

LimitedProblem::LimitedProblem(const Tree& tree, const Rules& rules, const Choices& choices,
                               const LinearModel& model, const Capacity& highest_capacity,
                               bool exact_weight, Deadline& deadline)
    : model_(model),
      deadline_(deadline),
      problem_(problem_on(tree, rules, choices)),
      profits_(model, problem_, deadline),
      has_lower_weight_row_(exact_weight) {
  std::optional<Rational> highest;
  if (highest_capacity) highest = Rational::of(*highest_capacity);
  rows_.push_back({{model.weight, highest, deadline}, {}});
  if (exact_weight) rows_.push_back({{-weights().form(), {}, deadline}, {}});
  for (const LinearLimit& limit : model.limits) add_limit(limit);
  for (const SubtreeLimit& limit : model.subtree_limits) add_load(limit);
  lay_out_uses();
}

void LimitedProblem::add_limit(const LinearLimit& limit) {
  const bool is_strict = limit.relation == Relation::less || limit.relation == Relation::greater;
  const auto add = [&](Form excess) {
    const Rational room = -excess.constant;
    rows_.push_back({{std::move(excess), room, deadline_}, Ceiling{room, is_strict}});
  };
  if (limit.relation <= Relation::equal) add(limit.left - limit.right);
  if (limit.relation >= Relation::equal) add(limit.right - limit.left);
}

void LimitedProblem::add_load(const SubtreeLimit& limit) {
  Rational highest;
  for (const auto& rating : limit.ratings) {
    if (rating && *rating > highest) highest = *rating;
  }
  loads_.push_back({{limit.load, highest, deadline_}, &limit});
  std::vector<std::int64_t>& ratings = problem_.ratings.emplace_back();
  for (const auto& rating : limit.ratings) {
    deadline_.tick(100);
    ratings.push_back(rating ? loads_.back().uses.limit(Ceiling{*rating, limit.is_strict})
                             : limits::no_limit);
  }
}

void LimitedProblem::lay_out_uses() {
  std::vector<const ResourceRow*> all;
  problem_.limits.clear();
  for (const Row& row : rows_) {
    all.push_back(&row.uses);
    problem_.limits.push_back(row.uses.limit(row.ceiling));
  }
  for (const Load& load : loads_) all.push_back(&load.uses);

  auto& first = problem_.first_use;
  first.assign(problem_.profits.size() + 1, 0);
  for (const ResourceRow* row : all) {
    for (const Form::Term& term : row->form().terms) ++first[term.choice];
  }
  std::partial_sum(first.begin(), first.end(), first.begin());
  problem_.uses.resize(first.back());
  for (auto resource = static_cast<std::int32_t>(all.size()); resource-- > 0;) {
    const ResourceRow& row = *all[resource];
    for (std::size_t i = 0; i < row.counts().size(); ++i) {
      problem_.uses[--first[row.form().terms[i].choice]] = {resource, row.counts()[i]};
    }
  }
}

bool LimitedProblem::is_exact() const {
  const auto is_exact = [](const auto& row) { return row.uses.is_exact(); };
  return std::ranges::all_of(rows_, is_exact) && std::ranges::all_of(loads_, is_exact);
}

void LimitedProblem::set_capacity(const std::optional<Ceiling>& capacity, bool exact_weight) {
  rows_[0].ceiling = capacity;
  problem_.limits[0] = weights().limit(capacity);
  if (!has_lower_weight_row_) return;
  rows_[1].ceiling =
      capacity && exact_weight ? std::optional(Ceiling{-capacity->value}) : std::nullopt;
  problem_.limits[1] = rows_[1].uses.limit(rows_[1].ceiling);
}

void LimitedProblem::keep_rows(std::size_t count) {
  rows_.erase(rows_.begin() + static_cast<std::ptrdiff_t>(count), rows_.end());
  lay_out_uses();
}

void LimitedProblem::add_row(Form form, const Ceiling& ceiling) {
  rows_.push_back({{std::move(form), ceiling.value, deadline_}, ceiling});
  lay_out_uses();
}

std::vector<ChoiceId> LimitedProblem::choices_of(std::span<const Sets> sets) const {
  std::vector<ChoiceId> taken;
  taken.reserve(sets.size());
  for (const Sets own : sets)
    taken.push_back(problem_.choices->find(static_cast<Vertex>(taken.size()), own));
  return taken;
}

/// Counts, negated, the vertices that use less than in `taken`: under `top`, or with -1 anywhere.
Form LimitedProblem::lighter_somewhere(const ResourceRow& row, std::span<const ChoiceId> taken,
                                       Vertex top) const {
  const Tree& tree = *problem_.tree;
  std::vector<bool> is_under(tree.size(), top < 0);
  for (const Vertex vertex : tree.top_down()) {
    const Vertex parent = tree.parents()[vertex];
    if (vertex == top || (parent >= 0 && is_under[parent])) is_under[vertex] = true;
  }
  Form cut;
  for (Vertex vertex = 0; vertex < std::ssize(taken); ++vertex) {
    for (ChoiceId id = problem_.choices->begin(vertex);
         is_under[vertex] && id < problem_.choices->end(vertex); ++id) {
      if (row.amount_of(id) < row.amount_of(taken[vertex])) cut.terms.push_back({id, -1});
    }
  }
  return cut;
}

std::optional<Form> LimitedProblem::cut_for(std::span<const Sets> sets) const {
  const std::vector<ChoiceId> taken = choices_of(sets);
  const auto amounts = [&](const ResourceRow& row) {
    deadline_.tick(200 * static_cast<double>(taken.size()));
    std::vector<Rational> all(taken.size());
    std::ranges::transform(taken, all.begin(), [&](ChoiceId id) { return row.amount_of(id); });
    return all;
  };
  for (const auto& [row, ceiling] : rows_) {
    if (row.is_exact() || !ceiling) continue;
    const std::vector<Rational> terms = amounts(row);
    if (!ceiling->admits(std::accumulate(terms.begin(), terms.end(), Rational()))) {
      return lighter_somewhere(row, taken, -1);
    }
  }
  for (const auto& [row, limit] : loads_) {
    if (row.is_exact()) continue;
    const std::vector<Rational> loads = subtree_loads(*problem_.tree, amounts(row));
    for (Vertex vertex = 0; vertex < std::ssize(loads); ++vertex) {
      const auto& rating = limit->ratings[taken[vertex]];
      if (!rating || Ceiling{*rating, limit->is_strict}.admits(loads[vertex])) continue;
      // Another choice at the top may have another rating.
      Form others;
      for (ChoiceId id = problem_.choices->begin(vertex); id < problem_.choices->end(vertex);
           ++id) {
        if (limit->ratings[id] != rating) others.terms.push_back({id, 1});
      }
      return lighter_somewhere(row, taken, vertex) - others;
    }
  }
  return {};
}

}  // namespace tka::detail
