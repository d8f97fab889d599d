#include "core/input/evaluator.hpp"

#include <algorithm>
#include <iterator>
#include <string>

#include "core/input/batch.hpp"

namespace tka::detail {
namespace {

bool binds(Op op) { return op == Op::sum || op == Op::product || op == Op::exists; }
bool is_relation(Op op) { return op >= Op::same && op <= Op::near; }

Rational folded(Op op, const Rational& a, const Rational& b) {
  return op == Op::product ? a * b : a + b;
}

}  // namespace

bool agrees(std::strong_ordering order, Relation relation) {
  if (std::is_eq(order)) {
    return relation == Relation::at_most || relation == Relation::equal ||
           relation == Relation::at_least;
  }
  return relation == Relation::unequal ||
         (std::is_lt(order) ? relation < Relation::equal : relation > Relation::unequal);
}

Evaluator::Evaluator(const Request& request, Deadline& deadline)
    : request_(request),
      model_(request.model()),
      deadline_(deadline),
      dependences_(dependences_of(model_)),
      known_(model_.expressions.size()),
      nearest_(model_.distances.size()),
      sets_(request.tree.size()) {
  std::int32_t last_slot = 0;
  for (Ref ref = 0; ref < std::ssize(model_.expressions); ++ref) {
    const auto [op, a, b, c] = (*this)[ref];
    if (binds(op)) last_slot = std::max(last_slot, a);
    if (!dependence(ref).slots.empty())
      last_slot = std::max(last_slot, dependence(ref).slots.back());
    if (op == Op::constant)
      known_[ref] = {Rational::of(Number::parse(model_.texts[a]).value_or(0))};
    if (op != Op::param) continue;
    const auto given = a < std::ssize(request.data.params) ? request.data.params[a] : std::nullopt;
    known_[ref] = {given ? Rational::of(*given) : number(model_.params[a].value)};
  }
  for (const Factor& factor : model_.factors) last_slot = std::max(last_slot, factor.slot);
  for (const Distance& distance : model_.distances) last_slot = std::max(last_slot, distance.slot);
  for (const LimitRule& limit : model_.limits) last_slot = std::max(last_slot, limit.subject);
  slots_.resize(static_cast<std::size_t>(last_slot) + 1);
  std::int32_t last_group_slot = 0;
  for (const Grouping& grouping : model_.groupings)
    last_group_slot = std::max(last_group_slot, grouping.slot);
  if (!model_.text_columns.empty()) entered_.resize(static_cast<std::size_t>(last_group_slot) + 1);
}

const Relations& Evaluator::relations() {
  return relations_ ? *relations_ : relations_.emplace(request_.tree);
}

const Groups& Evaluator::groups_of(const Grouping& grouping) {
  const std::pair key(grouping.column, grouping.within);
  if (const auto known = groups_.find(key); known != groups_.end()) return known->second;
  const Groups* const earlier =
      grouping.within < 0 ? nullptr : &groups_of(model_.groupings[grouping.within]);
  return groups_[key] = grouped(request_.data.texts[grouping.column], earlier);
}

void Evaluator::enter(std::int32_t slot, Entered group) {
  deadline_.tick(static_cast<double>(known_.size()));
  entered_[slot] = group;
  for (std::size_t ref = 0; ref < known_.size(); ++ref) {
    if (std::ranges::binary_search(dependences_[ref].groups, slot)) known_[ref].clear();
  }
}

void Evaluator::report_no_groups(const Expression& binder) const {
  throw NoGroups(
      std::string(model_.texts[binder.c]) +
      ": error: every vertex lacks a value to be grouped by, so this has no group to range over");
}

Rational Evaluator::over_groups(const Expression& binder) {
  std::optional<Rational> all;
  for_groups(binder, [&](const Group&) {
    const Rational own = number(binder.b);
    all = !all                         ? own
          : binder.op == Op::group_sum ? *all + own
          : binder.op == Op::group_min ? std::min(*all, own)
                                       : std::max(*all, own);
  });
  return all.value_or(0);
}

Rational Evaluator::number(Ref ref) {
  const auto [op, a, b, c] = (*this)[ref];
  switch (op) {
    case Op::cell:
      return Rational::of(request_.data.columns[a][slots_[b]]);
    case Op::add:
      return number(a) + number(b);
    case Op::negate:
      return -number(a);
    case Op::multiply:
      return model_.distances.empty() ? number(a) * number(b) : product(a, b);
    case Op::distance:
      return distance((*this)[ref]);
    case Op::conditional:
      return number(holds(a) ? b : c);
    case Op::constant:
    case Op::param:
      return known_[ref].front().value_or(0);
    case Op::sum:
    case Op::product:
    case Op::group_sum:
    case Op::group_min:
    case Op::group_max:
      return remembered(ref);
    default:
      return function((*this)[ref]);
  }
}

void Evaluator::set_sets(std::span<const Sets> all) {
  sets_.assign(all.begin(), all.end());
  for (std::size_t i = 0; i < nearest_.size(); ++i) {
    if (dependence(model_.distances[i].is_centre).choice) nearest_[i].clear();
  }
}

Fractions Evaluator::lengths_of(const Distance& distance) {
  Fractions lengths;
  lengths.reserve(request_.tree.size());
  Batch::for_each(*this, distance.slot, {},
                  [&](const Batch& batch) { lengths.append(batch.lengths(distance)); });
  return lengths;
}

const Vector<Nearest>& Evaluator::nearest(std::int32_t distance) {
  if (!nearest_[distance].empty()) return nearest_[distance];
  const Distance& own = model_.distances[distance];
  Vector<char> is_centre(request_.tree.size());
  Batch::for_each(*this, own.slot, own.is_centre, [&](const Batch& batch) {
    for (const Binding& centre : batch.bindings()) is_centre[centre.vertex] = 1;
  });
  return nearest_[distance] = nearest_centres(request_.tree, is_centre, lengths_of(own));
}

Rational Evaluator::distance(const Expression& expression) {
  const Vertex vertex = slots_[expression.b];
  const Nearest& own = nearest(expression.a)[vertex];
  if (expression.c >= 0)
    return own.centre < 0 ? number(expression.c) : std::min(own.distance, number(expression.c));
  if (own.centre >= 0) return own.distance;
  const Distance& measure = model_.distances[expression.a];
  const std::string cause =
      std::string(model_.texts[measure.place]) +
      ": error: the set has no member in the tree, so the distance is infinite";
  if (dependence(measure.is_centre).choice) throw InfiniteDistance(cause, vertex);
  throw VertexError(cause, vertex);
}

bool Evaluator::is_served(const Expression& test) {
  const Expression& measure = (*this)[test.a];
  const Vertex vertex = slots_[measure.b];
  const Nearest& own = nearest(measure.a)[vertex];
  return own.centre >= 0 && compares(own.distance, static_cast<Relation>(test.c), number(test.b));
}

/// A distance that counts 0 times may be infinite.
Rational Evaluator::product(Ref a, Ref b) {
  if (dependence(a).distance) std::swap(a, b);
  const Rational times = number(a);
  return times.sign() == 0 && dependence(b).distance ? times : times * number(b);
}

std::optional<Rational> Evaluator::rating(const LimitRule& rule, Vertex vertex) {
  bind(rule.subject, vertex);
  if (!holds(rule.range)) return {};
  return number(rule.relation < Relation::equal ? rule.right : rule.left);
}

Rational Evaluator::function(const Expression& expression) {
  const Rational a = number(expression.a);
  if (expression.op == Op::abs) return a.sign() < 0 ? -a : a;
  if (expression.op == Op::reciprocal) {
    if (a.sign() != 0) return a.reciprocal();
    const std::string cause = std::string(model_.texts[expression.b]) + ": error: division by zero";
    const auto& slots = dependence(expression.a).slots;
    if (slots.empty()) throw InputError(cause);
    throw VertexError(cause + " that no 'if' or 'where' rules out", slots_[slots.back()]);
  }
  const Rational b = number(expression.b);
  if (expression.op == Op::remainder) {
    return a - b * Rational((a * b.reciprocal()).whole(Rounding::down));
  }
  return expression.op == Op::min ? std::min(a, b) : std::max(a, b);
}

bool Evaluator::holds(Ref ref) {
  const auto [op, a, b, c] = (*this)[ref];
  switch (op) {
    case Op::truth:
      return true;
    case Op::negation:
      return !holds(a);
    case Op::conjunction:
      deadline_.tick(1);  // shared formulas can be exponentially many
      return holds(a) && holds(b);
    case Op::equivalence:
      deadline_.tick(1);
      return holds(a) == holds(b);
    case Op::exists:
      return remembered(ref).sign() != 0;
    case Op::compare:
      return compares(number(a), static_cast<Relation>(c), number(b));
    case Op::served:
      return is_served((*this)[ref]);
    case Op::has_text:
      return request_.data.texts[a][slots_[b]] == model_.texts[c];
    case Op::in_set:
      return (sets_[slots_[b]] >> a & 1) != 0;
    case Op::in_label:
      return request_.data.labels[a][slots_[b]];
    case Op::in_group:
      return entered_[a].groups->by_vertex[slots_[b]] == entered_[a].number;
    default:
      return relations().holds((*this)[ref], slots_[a], slots_[b]);
  }
}

Rational Evaluator::remembered(Ref binder) {
  const Dependence& on = dependence(binder);
  const Expression& own = (*this)[binder];
  const auto evaluate = [&] {
    if (!binds(own.op)) return over_groups(own);
    return own.op == Op::sum && on.slots.empty() ? whole_sum(own) : fold(own);
  };
  if (on.choice || on.slots.size() > 1) return evaluate();
  auto& known = known_[binder];
  if (known.empty() && !on.slots.empty() && binds(own.op)) fold_along_paths(binder, on.slots[0]);
  known.resize(on.slots.empty() ? 1 : request_.tree.size());
  const std::size_t at = on.slots.empty() ? 0 : slots_[on.slots[0]];
  if (const std::optional<Rational>& value = known[at]) return *value;
  Rational value = evaluate();
  // A binder inside it may have used the slot of a group that this one reads, and so cleared it.
  if (!known.empty()) known[at] = value;
  return value;
}

Rational Evaluator::whole_sum(const Expression& sum) {
  Rational total;
  Batch::for_each(*this, sum.a, sum.b,
                  [&](const Batch& batch) { total += batch.numbers(sum.c).sum(); });
  return total;
}

Rational Evaluator::fold(const Expression& binder) {
  Rational total = binder.op == Op::product ? 1 : 0;
  for_candidates(binder.a, binder.b, [&](Vertex) {
    if (!holds(binder.b)) return true;
    total = binder.op == Op::exists ? 1 : folded(binder.op, total, number(binder.c));
    return binder.op != Op::exists;
  });
  return total;
}

void Evaluator::add_conjuncts(Ref formula, std::vector<Ref>& out) const {
  if ((*this)[formula].op != Op::conjunction) return out.push_back(formula);
  add_conjuncts((*this)[formula].a, out);
  add_conjuncts((*this)[formula].b, out);
}

// It does nothing unless the outer vertex appears just once: to say that the bound one lies below
// it, or above it.
void Evaluator::fold_along_paths(Ref binder, std::int32_t outer) {
  const Expression& own = (*this)[binder];
  const auto reads_outer = [&](Ref ref) {
    return std::ranges::count(dependence(ref).slots, outer) > 0;
  };
  std::vector<Ref> conditions;
  add_conjuncts(own.b, conditions);
  const auto at = std::ranges::find_if(conditions, reads_outer);
  if (at == conditions.end()) return;
  const Expression guard = (*this)[*at];
  conditions.erase(at);
  if ((guard.op != Op::within && guard.op != Op::ancestor) ||
      std::ranges::any_of(conditions, reads_outer) ||
      (own.op != Op::exists && reads_outer(own.c))) {
    return;
  }

  const Tree& tree = request_.tree;
  const bool is_below = guard.a == outer;
  const Rational nothing = own.op == Op::product ? 1 : 0;
  const Vertex outer_binding = slots_[own.a];
  std::vector<Rational> proper(tree.size(), nothing);
  std::vector<Rational> with_own(tree.size());
  try {
    for (std::size_t i = 0; i < tree.size(); ++i) {
      deadline_.tick(work_per_vertex);
      const Vertex vertex = tree.top_down()[is_below ? tree.size() - 1 - i : i];
      const Vertex parent = tree.parents()[vertex];
      if (!is_below && parent >= 0) proper[vertex] = with_own[parent];
      bind(own.a, vertex);
      const bool counts = std::ranges::all_of(conditions, [&](Ref ref) { return holds(ref); });
      const Rational term = !counts ? nothing : own.op == Op::exists ? 1 : number(own.c);
      with_own[vertex] = folded(own.op, proper[vertex], term);
      if (is_below && parent >= 0)
        proper[parent] = folded(own.op, proper[parent], with_own[vertex]);
    }
    std::vector<Rational>& all = guard.op == Op::within ? with_own : proper;
    known_[binder].assign(std::make_move_iterator(all.begin()), std::make_move_iterator(all.end()));
  } catch (const VertexError&) {
    // Perhaps no sum that is asked for takes in that vertex. One at a time will tell.
  }
  slots_[own.a] = outer_binding;
}

bool Evaluator::add_candidates(std::int32_t slot, Ref formula, bool wanted,
                               std::vector<Vertex>& out) {
  const auto [op, a, b, c] = (*this)[formula];
  if (op == Op::negation) return add_candidates(slot, a, !wanted, out);
  if (op == Op::conjunction && wanted) {
    return add_candidates(slot, a, true, out) || add_candidates(slot, b, true, out);
  }
  if (op == Op::conjunction) {
    std::vector<Vertex> either;
    if (!add_candidates(slot, a, false, either) || !add_candidates(slot, b, false, either)) {
      return false;
    }
    std::ranges::sort(either);
    out.insert(out.end(), either.begin(), std::unique(either.begin(), either.end()));
    return true;
  }
  if (wanted && op == Op::in_group && b == slot) {
    const std::vector<Vertex>& members = entered_[a].groups->all[entered_[a].number].members;
    out.insert(out.end(), members.begin(), members.end());
    return true;
  }
  if (!wanted || !is_relation(op) || (a == slot) == (b == slot)) return false;
  relations().add_related((*this)[formula], slots_[a == slot ? b : a], b == slot, out);
  return true;
}

}  // namespace tka::detail
