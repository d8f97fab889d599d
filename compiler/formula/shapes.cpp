#include "formula/shapes.hpp"

#include <algorithm>

#include "source/diagnostics.hpp"

namespace tkac {
namespace {

using tka::detail::LimitRule;
using TermKind = Term::Kind;

/// A count up to this in each subtree is cheaper as states than as a limit.
constexpr std::int64_t small_subtree_count = 2;

bool lies_in(Span inner, Span outer) {
  return inner.file == outer.file && inner.begin >= outer.begin && inner.end <= outer.end;
}

/// Whether evaluating a formula at every vertex takes linear time.
bool is_cheap(TermId id, const Terms& terms) {
  const Term& term = terms[id];
  if (!term.has_binder) return true;
  if (!term.binds()) {
    return std::ranges::all_of(term.operands, [&](TermId part) { return is_cheap(part, terms); });
  }
  const std::vector<TermId> parts = terms.conjuncts(term.operands[0]);
  return term.is_first_order && !terms[term.operands[0]].has_binder &&
         std::ranges::any_of(parts,
                             [&](TermId part) { return terms[part].kind == TermKind::parent; });
}

}  // namespace

std::optional<Shapes::Sides> Shapes::sides_of(TermId test) {
  const Term& term = terms_[test];
  if (term.kind == TermKind::compare)
    return Sides{term.operands[0], term.condition.relation, term.operands[1]};
  if (term.kind != TermKind::size || term.condition.modulus != 0) return {};
  terms_.set_origin(term.origin);
  const auto integer = [&](std::int64_t value) {
    return terms_.numeric({.kind = TermKind::integer, .condition = {.bound = value}});
  };
  const TermId count = terms_.numeric({.kind = TermKind::sum_over,
                                       .first = term.first,
                                       .operands = {term.operands[0], integer(1)}});
  return Sides{count, term.condition.relation, integer(term.condition.bound)};
}

LimitRule Shapes::rule_for(const Term& test, Relation relation, Span requirement) const {
  return {.kind = LimitRule::Kind::whole,
          .left = 0,
          .relation = relation,
          .right = 0,
          .line = line_of(lies_in(test.origin, requirement) ? test.origin : requirement),
          .requirement = static_cast<std::int32_t>(out_.requirements.size()) - 1};
}

void Shapes::add_linear_limit(TermId test, const Term* groups, Span requirement) {
  const std::optional<Sides> sides = sides_of(test);
  if (!sides || sides->relation == Relation::unequal) {
    reject(lies_in(terms_[test].origin, requirement) || groups == nullptr ? terms_[test] : *groups,
           "a limit compares sums with '<', '<=', '=', '>=' or '>', as in 'sum(u in X: u.cost) <= "
           "100'");
  }
  LimitRule rule = rule_for(terms_[test], sides->relation, requirement);
  const Better on_the_left = sides->relation == Relation::equal  ? Better::neither
                             : sides->relation < Relation::equal ? Better::less
                                                                 : Better::more;
  rule.left = totals_.write(sides->left, on_the_left);
  rule.right = totals_.write(sides->right, opposite(on_the_left));
  if (groups != nullptr) {
    rule.kind = LimitRule::Kind::each_group;
    rule.grouping = writer_.grouping(*groups);
  }
  out_.limits.push_back(rule);
}

TermId Shapes::take_limits(TermId conjunct, Span requirement) {
  const Term& term = terms_[conjunct];
  if (term.kind == TermKind::each_group) {
    for (const TermId part : terms_.conjuncts(term.operands[0]))
      add_linear_limit(part, &term, requirement);
    return Terms::truth;
  }
  if ((term.kind == TermKind::compare && term.reads_choice()) ||
      (term.kind == TermKind::size && totals_.has_register(conjunct))) {
    add_linear_limit(conjunct, nullptr, requirement);
    return Terms::truth;
  }
  return term.has_numbers ? take_vertex_limits(conjunct, requirement) : conjunct;
}

// `forall u in S: A and B` is a negation of `exists u: u in S and not (A and B)`.
TermId Shapes::take_vertex_limits(TermId conjunct, Span requirement) {
  if (terms_[conjunct].kind != TermKind::negation) return conjunct;
  const Term& some = terms_[terms_[conjunct].operands[0]];
  if (some.kind != TermKind::exists || !is_vertex_variable(some.first)) return conjunct;
  const std::vector<TermId> parts = terms_.conjuncts(some.operands[0]);
  for (const TermId part : parts) {
    if (terms_[part].kind != TermKind::negation) continue;
    std::vector<TermId> others = parts;
    std::erase(others, part);
    const TermId range = terms_.conjunction(others);
    std::vector<TermId> tests = terms_.conjuncts(terms_[part].operands[0]);
    const auto is_taken = [&](TermId test) {
      return add_vertex_limit(test, some.first, range, requirement);
    };
    if (std::erase_if(tests, is_taken) == 0) continue;
    terms_.set_origin(some.origin);
    const TermId broken = terms_.conjunction({range, terms_.negation(terms_.conjunction(tests))});
    return terms_.negation(terms_.exists(some.first, broken));
  }
  return conjunct;
}

bool Shapes::add_vertex_limit(TermId test, Variable top, TermId range, Span requirement) {
  const Term& term = terms_[test];
  if (term.kind == TermKind::size && term.condition.bound <= small_subtree_count) return false;
  const std::optional<Sides> sides = term.reads_choice() ? sides_of(test) : std::nullopt;
  if (!sides || sides->relation == Relation::equal || sides->relation == Relation::unequal)
    return false;
  const bool sum_is_left = sides->relation < Relation::equal;
  const Term& side = terms_[sum_is_left ? sides->left : sides->right];
  if (!side.reads_choice()) return false;
  const bool is_distance =
      side.kind == TermKind::set_distance && terms_[side.operands[2]].first == top;
  const auto over = [&](Variable above, Variable below) {
    return side.kind == TermKind::sum_over
               ? totals_.without_link(side, {top}, terms_.relation(TermKind::within, above, below))
               : std::nullopt;
  };
  const std::optional<TermId> over_subtree = over(top, side.first);
  // An automaton keeps a count along each path, so the paper's methods still apply.
  const std::optional<TermId> condition =
      over_subtree || term.kind == TermKind::size ? over_subtree : over(side.first, top);
  if (!condition && !is_distance) return false;

  LimitRule rule = rule_for(term, sides->relation, requirement);
  rule.kind = is_distance    ? LimitRule::Kind::each_distance
              : over_subtree ? LimitRule::Kind::each_subtree
                             : LimitRule::Kind::each_path;
  rule.subject = ExpressionWriter::slot_of(top);
  rule.range = writer_.local(range, top);
  if (condition) {
    const Ref where = writer_.local(*condition, side.first);
    rule.left = writer_.add({tka::detail::Op::sum, ExpressionWriter::slot_of(side.first), where,
                             writer_.local(side.operands[1], side.first)});
  } else {
    rule.left = writer_.distance(side);
  }
  rule.right = writer_.local(sum_is_left ? sides->right : sides->left, top);
  if (!sum_is_left) std::swap(rule.left, rule.right);
  out_.limits.push_back(rule);
  return true;
}

void Shapes::report_count(TermId conjunct, Span requirement) {
  const Term& term = terms_[conjunct];
  if (term.kind != TermKind::size || !lies_in(term.origin, requirement) ||
      !is_cheap(term.operands[0], terms_))
    return;
  const std::optional<Sides> sides = sides_of(conjunct);
  if (!sides || sides->relation == Relation::unequal) return;
  LimitRule rule = rule_for(term, sides->relation, requirement);
  rule.kind = LimitRule::Kind::counted;
  rule.left = writer_.direct(sides->left);
  rule.right = writer_.direct(sides->right);
  out_.limits.push_back(rule);
}

void Shapes::add_objective(TermId objective) {
  const Ref value = totals_.write(objective, Better::more);
  out_.objective_has_extremes = totals_.has_written_extremes();
  out_.objective =
      out_.objective < 0 ? value : writer_.add({tka::detail::Op::add, out_.objective, value});
}

}  // namespace tkac
