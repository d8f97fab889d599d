#include "core/presolve/resource_rows.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <utility>

namespace tka::detail {
namespace {

/// A term that alone breaks the limit, whatever else is taken, must not set the unit for the rest.
ScaledForm scaled_uses(Form form, const Rational& highest, Context& context) {
  Real reach = std::abs(highest.real());
  Real greatest = 0;
  for (std::size_t term = 0; term < form.size(); ++term) {
    const Real amount = form.amounts[term].real();
    reach -= std::min<Real>(amount, 0);
    greatest = std::max(greatest, amount);
  }
  if (greatest > 2 * reach) {
    const Rational forbidden =
        reach == 0 ? 1 : Rational::of_real(2 * reach).to_digits(1, Rounding::up);
    for (std::size_t term = 0; term < form.size(); ++term)
      form.amounts.set(term, std::min(form.amounts[term], forbidden));
  }
  return {std::move(form), max_total_use, Rounding::down, context};
}

}  // namespace

ResourceRows::ResourceRows(Vector<UpperLimit> limits, std::span<const SubtreeLimit> subtree_limits,
                           SideConstraints& side, Context& context)
    : side_(side), context_(context), own_rows_(limits.size()) {
  for (UpperLimit& limit : limits) add_row(std::move(limit));
  for (const SubtreeLimit& limit : subtree_limits) add_load(limit);
  lay_out_uses();
}

void ResourceRows::add_row(UpperLimit limit) {
  rows_.push_back(
      {scaled_uses(std::move(limit.uses), limit.ceiling.value, context_), limit.ceiling});
  side_.limits.push_back(rows_.back().uses.limit(limit.ceiling));
}

void ResourceRows::add_load(const SubtreeLimit& limit) {
  Rational highest;
  for (const auto& rating : limit.ratings) {
    if (rating && *rating > highest) highest = *rating;
  }
  loads_.push_back({scaled_uses(limit.load, highest, context_), &limit});
  Vector<std::int64_t>& ratings = side_.ratings.emplace_back();
  for (const auto& rating : limit.ratings) {
    context_.deadline.tick(100);
    ratings.push_back(rating ? loads_.back().uses.limit(Ceiling{*rating, limit.is_strict})
                             : no_limit);
  }
}

void ResourceRows::lay_out_uses() {
  const auto for_uses_backwards = [&](auto visit) {
    for (std::size_t i = rows_.size() + loads_.size(); i-- > 0;) {
      const ScaledForm& form = i < rows_.size() ? rows_[i].uses : loads_[i - rows_.size()].uses;
      const auto resource = static_cast<std::int32_t>(first_side_resource + i);
      for (std::size_t term = 0; term < form.counts().size(); ++term) {
        if (form.counts()[term] != 0)
          visit(form.choices()[term], Use{resource, form.counts()[term]});
      }
    }
  };
  Vector<std::uint32_t>& first = side_.first_use;
  first.assign(side_.choices->size() + 1, 0);
  for_uses_backwards([&](ChoiceId id, const Use&) { ++first[id]; });
  std::partial_sum(first.begin(), first.end(), first.begin());
  side_.uses.resize(first.back());
  for_uses_backwards([&](ChoiceId id, const Use& use) { side_.uses[--first[id]] = use; });
}

bool ResourceRows::are_exact() const {
  const auto is_exact = [](const auto& row) { return row.uses.is_exact(); };
  return std::ranges::all_of(rows_, is_exact) && std::ranges::all_of(loads_, is_exact);
}

void ResourceRows::set_first_ceiling(const std::optional<Ceiling>& ceiling) {
  rows_[0].ceiling = ceiling;
  side_.limits[0] = ceiling ? rows_[0].uses.limit(*ceiling) : rows_[0].uses.total() + 1;
}

void ResourceRows::add_cut(Form cut) {
  add_row({std::move(cut), {-1}});
  lay_out_uses();
}

void ResourceRows::drop_cuts() {
  if (rows_.size() == own_rows_) return;
  rows_.resize(own_rows_);
  side_.limits.resize(own_rows_);
  lay_out_uses();
}

bool ResourceRows::Load::admits(ChoiceId top, const Rational& load) const {
  const std::optional<Rational>& rating = limit->ratings[top];
  return !rating || Ceiling{*rating, limit->is_strict}.admits(load);
}

Fractions ResourceRows::loads_of(const Load& load, std::span<const ChoiceId> taken) const {
  return subtree_loads(*side_.tree, load.limit->load.at(taken));
}

// Some vertex must use less than it does now.
Form ResourceRows::cut_for(const ScaledForm& uses, std::span<const ChoiceId> taken,
                           Vertex top) const {
  const Tree& tree = *side_.tree;
  Marks is_under(tree.size(), static_cast<char>(top < 0));
  for (const Vertex vertex : tree.top_down()) {
    const Vertex parent = tree.parents()[vertex];
    if (vertex == top || (parent >= 0 && is_under[parent] != 0)) is_under[vertex] = 1;
  }
  Vector<ChoiceId> lighter_choices;
  for (Vertex vertex = 0; vertex < std::ssize(taken); ++vertex) {
    if (is_under[vertex] == 0) continue;
    for (ChoiceId id = side_.choices->begin(vertex); id < side_.choices->end(vertex); ++id) {
      if (uses.amount_of(id) < uses.amount_of(taken[vertex])) lighter_choices.push_back(id);
    }
  }
  return Form::uniform(std::move(lighter_choices), -1);
}

std::optional<Form> ResourceRows::cut_for(std::span<const ChoiceId> taken) const {
  for (const auto& [uses, ceiling] : rows_) {
    if (!uses.is_exact() && ceiling && !ceiling->admits(uses.sum_over(taken)))
      return cut_for(uses, taken);
  }
  for (const Load& load : loads_) {
    if (load.uses.is_exact()) continue;
    const Fractions loads = loads_of(load, taken);
    for (Vertex vertex = 0; vertex < std::ssize(taken); ++vertex) {
      if (load.admits(taken[vertex], loads[vertex])) continue;
      // Another choice at the top may have another rating.
      Vector<ChoiceId> others;
      for (ChoiceId id = side_.choices->begin(vertex); id < side_.choices->end(vertex); ++id) {
        if (load.limit->ratings[id] != load.limit->ratings[taken[vertex]]) others.push_back(id);
      }
      return cut_for(load.uses, taken, vertex) - Form::uniform(std::move(others), 1);
    }
  }
  return {};
}

ResourceRows::StandIns::StandIns(const ResourceRows& rows, std::span<const ChoiceId> taken)
    : rows_(rows), taken_(taken) {
  for (const Load& load : rows.loads_) loads_.push_back(rows.loads_of(load, taken));
}

bool ResourceRows::StandIns::has(Vertex vertex, ChoiceId id) const {
  const ChoiceId own = taken_[vertex];
  const auto is_alike = [&](const auto& row) {
    return row.uses.is_exact() || row.uses.amount_of(id) == row.uses.amount_of(own);
  };
  for (std::size_t i = 0; i < loads_.size(); ++i) {
    if (!rows_.loads_[i].admits(id, loads_[i][vertex]) ||
        rows_.loads_[i].limit->load.amount_of(id) != rows_.loads_[i].limit->load.amount_of(own))
      return false;
  }
  return std::ranges::equal(rows_.side_.uses_of(id), rows_.side_.uses_of(own)) &&
         std::ranges::all_of(rows_.rows_, is_alike);
}

}  // namespace tka::detail
