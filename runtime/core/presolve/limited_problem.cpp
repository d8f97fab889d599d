#include "core/presolve/limited_problem.hpp"

#include <algorithm>
#include <numeric>

namespace tka::detail {

LimitedProblem::LimitedProblem(const Request& request, const Linearised& linear,
                               const Presolved& presolved, bool exact_weight, Context& context)
    : model_(presolved.model),
      context_(context),
      side_{&request.tree, &linear.choices, {}, {}, {}, {}, 0, {}, {}},
      profits_(model_, side_, context),
      has_lower_weight_row_(exact_weight) {
  std::optional<Rational> highest;
  if (request.capacity) highest = Rational::of(*request.capacity);
  if (presolved.budget) highest = presolved.budget->value;
  rows_.push_back({{model_.weight, highest, context}, {}});
  if (exact_weight) rows_.push_back({{-weights().form(), {}, context}, {}});
  std::vector<UpperLimit> limits = presolved.limits;
  for (LinearLimit& count : count_limits(request.program.automaton, linear.choices))
    add_upper_limits(std::move(count), limits);
  for (auto& [uses, ceiling] : limits)
    rows_.push_back({{std::move(uses), ceiling.value, context}, ceiling});
  for (const SubtreeLimit& limit : model_.subtree_limits) add_load(limit);
  lay_out_uses();

  Vector<std::int64_t> weight_of(linear.choices.size());
  for (std::size_t i = 0; i < weights().counts().size(); ++i)
    weight_of[weights().form().terms[i].choice] = weights().counts()[i];
  instance_ = linear.choices.instance<std::int64_t>(
      request.tree, linear.rules,
      [&](Vertex, ChoiceId id) {
        const auto [key, sets] = linear.choices.letters[id];
        return std::optional(Option{weight_of[id], profits_.count(id), key, sets, sets != 0});
      },
      {weight_of});
  instance_.capacity = weight_limit();
  instance_.side = &side_;
}

void LimitedProblem::add_load(const SubtreeLimit& limit) {
  Rational highest;
  for (const auto& rating : limit.ratings) {
    if (rating && *rating > highest) highest = *rating;
  }
  loads_.push_back({{limit.load, highest, context_}, &limit});
  std::vector<std::int64_t>& ratings = side_.ratings.emplace_back();
  for (const auto& rating : limit.ratings) {
    context_.deadline.tick(100);
    ratings.push_back(rating ? loads_.back().uses.limit(Ceiling{*rating, limit.is_strict})
                             : no_limit);
  }
}

void LimitedProblem::lay_out_uses() {
  std::vector<const ResourceRow*> all;
  side_.limits.clear();
  for (const Row& row : std::span(rows_).subspan(1)) {
    all.push_back(&row.uses);
    side_.limits.push_back(row.uses.limit(row.ceiling));
  }
  for (const Load& load : loads_) all.push_back(&load.uses);

  auto& first = side_.first_use;
  first.assign(side_.choices->size() + 1, 0);
  for (const ResourceRow* row : all) {
    for (const Form::Term& term : row->form().terms) ++first[term.choice];
  }
  std::partial_sum(first.begin(), first.end(), first.begin());
  side_.uses.resize(first.back());
  for (auto resource = static_cast<std::int32_t>(all.size()); resource-- > 0;) {
    const ResourceRow& row = *all[resource];
    for (std::size_t i = 0; i < row.counts().size(); ++i) {
      side_.uses[--first[row.form().terms[i].choice]] = {
          resource + static_cast<std::int32_t>(first_side_resource), row.counts()[i]};
    }
  }
}

bool LimitedProblem::is_exact() const {
  const auto is_exact = [](const auto& row) { return row.uses.is_exact(); };
  return std::ranges::all_of(rows_, is_exact) && std::ranges::all_of(loads_, is_exact);
}

void LimitedProblem::set_capacity(const std::optional<Ceiling>& capacity, bool exact_weight) {
  rows_[0].ceiling = capacity;

  if (!has_lower_weight_row_) return;
  rows_[1].ceiling =
      capacity && exact_weight ? std::optional(Ceiling{-capacity->value}) : std::nullopt;
  side_.limits[0] = rows_[1].uses.limit(rows_[1].ceiling);
}

void LimitedProblem::keep_rows(std::size_t count) {
  rows_.erase(rows_.begin() + static_cast<std::ptrdiff_t>(count), rows_.end());
  lay_out_uses();
}

void LimitedProblem::add_row(Form form, const Ceiling& ceiling) {
  rows_.push_back({{std::move(form), ceiling.value, context_}, ceiling});
  lay_out_uses();
}

std::vector<ChoiceId> LimitedProblem::choices_of(std::span<const Sets> sets) const {
  std::vector<ChoiceId> taken;
  taken.reserve(sets.size());
  for (const Sets own : sets)
    taken.push_back(side_.choices->find(static_cast<Vertex>(taken.size()), own));
  return taken;
}

/// Counts, negated, the vertices that use less than in `taken`: under `top`, or with -1 anywhere.
Form LimitedProblem::lighter_somewhere(const ResourceRow& row, std::span<const ChoiceId> taken,
                                       Vertex top) const {
  const Tree& tree = *side_.tree;
  std::vector<bool> is_under(tree.size(), top < 0);
  for (const Vertex vertex : tree.top_down()) {
    const Vertex parent = tree.parents()[vertex];
    if (vertex == top || (parent >= 0 && is_under[parent])) is_under[vertex] = true;
  }
  Form cut;
  for (Vertex vertex = 0; vertex < std::ssize(taken); ++vertex) {
    for (ChoiceId id = side_.choices->begin(vertex);
         is_under[vertex] && id < side_.choices->end(vertex); ++id) {
      if (row.amount_of(id) < row.amount_of(taken[vertex])) cut.terms.push_back({id, -1});
    }
  }
  return cut;
}

std::optional<Form> LimitedProblem::cut_for(std::span<const Sets> sets) const {
  const std::vector<ChoiceId> taken = choices_of(sets);
  const auto amounts = [&](const ResourceRow& row) {
    context_.deadline.tick(200 * static_cast<double>(taken.size()));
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
    const std::vector<Rational> loads = subtree_loads(*side_.tree, amounts(row));
    for (Vertex vertex = 0; vertex < std::ssize(loads); ++vertex) {
      const auto& rating = limit->ratings[taken[vertex]];
      if (!rating || Ceiling{*rating, limit->is_strict}.admits(loads[vertex])) continue;
      // Another choice at the top may have another rating.
      Form others;
      for (ChoiceId id = side_.choices->begin(vertex); id < side_.choices->end(vertex); ++id) {
        if (limit->ratings[id] != rating) others.terms.push_back({id, 1});
      }
      return lighter_somewhere(row, taken, vertex) - others;
    }
  }
  return {};
}

}  // namespace tka::detail
