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
  rule.left = linear(sides->left, false);
  rule.right = linear(sides->right, false);
  if (groups != nullptr) {
    rule.kind = LimitRule::Kind::each_group;
    rule.subject = writer_.text_column(groups->index);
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
  if (term.kind == TermKind::compare && term.reads_choice()) {
    add_linear_limit(conjunct, nullptr, requirement);
    return Terms::truth;
  }
  return term.has_numbers ? take_subtree_limits(conjunct, requirement) : conjunct;
}

// `forall u in S: A and B` is a negation of `exists u: u in S and not (A and B)`.
TermId Shapes::take_subtree_limits(TermId conjunct, Span requirement) {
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
      return add_subtree_limit(test, some.first, range, requirement);
    };
    if (std::erase_if(tests, is_taken) == 0) continue;
    terms_.set_origin(some.origin);
    const TermId broken = terms_.conjunction({range, terms_.negation(terms_.conjunction(tests))});
    return terms_.negation(terms_.exists(some.first, broken));
  }
  return conjunct;
}

std::optional<TermId> Shapes::without_link(const Term& binder, Variable outer, TermId link) {
  std::vector<TermId> conditions = terms_.conjuncts(binder.operands[0]);
  if (std::erase(conditions, link) == 0) return {};
  const TermId rest = terms_.conjunction(conditions);
  if (terms_[rest].mentions(outer) || terms_[binder.operands[1]].mentions(outer)) return {};
  return rest;
}

bool Shapes::add_subtree_limit(TermId test, Variable top, TermId range, Span requirement) {
  const Term& term = terms_[test];
  if (term.kind == TermKind::size && term.condition.bound <= small_subtree_count) return false;
  const std::optional<Sides> sides = term.reads_choice() ? sides_of(test) : std::nullopt;
  if (!sides || sides->relation == Relation::equal || sides->relation == Relation::unequal)
    return false;
  const bool sum_is_left = sides->relation < Relation::equal;
  const Term& sum = terms_[sum_is_left ? sides->left : sides->right];
  const TermId rating = sum_is_left ? sides->right : sides->left;
  if (sum.kind != TermKind::sum_over || !sum.reads_choice()) return false;
  const auto condition = without_link(sum, top, terms_.relation(TermKind::within, top, sum.first));
  if (!condition) return false;

  LimitRule rule = rule_for(term, sides->relation, requirement);
  rule.kind = LimitRule::Kind::each_subtree;
  rule.subject = ExpressionWriter::slot_of(top);
  rule.range = writer_.local(range, top);
  const Ref where = writer_.local(*condition, sum.first);
  rule.left = writer_.add({tka::detail::Op::sum, ExpressionWriter::slot_of(sum.first), where,
                           writer_.local(sum.operands[1], sum.first)});
  rule.right = writer_.local(rating, top);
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
  const Ref value = linear(objective, true);
  out_.objective =
      out_.objective < 0 ? value : writer_.add({tka::detail::Op::add, out_.objective, value});
}

Ref Shapes::linear(TermId id, bool may_have_products) {
  const Term& term = terms_[id];
  if (!term.reads_choice()) return writer_.local(id, element);
  const auto reads_choice = [&](TermId part) { return terms_[part].reads_choice(); };
  const auto is_chosen_divisor = [&](TermId part) {
    return terms_[part].kind == TermKind::reciprocal && reads_choice(part);
  };
  switch (term.kind) {
    case TermKind::sum_over: {
      const Ref where = writer_.local(term.operands[0], term.first);
      return writer_.add({tka::detail::Op::sum, ExpressionWriter::slot_of(term.first), where,
                          may_have_products ? summand(term.operands[1], term.first)
                                            : writer_.local(term.operands[1], term.first)});
    }
    case TermKind::product:
      if (std::ranges::count_if(term.operands, reads_choice) == 1) break;
      if (std::ranges::none_of(term.operands, is_chosen_divisor)) {
        reject(term,
               "two numbers that depend on the choice cannot be multiplied; a sum can be "
               "multiplied by "
               "data, as in '2 * sum(u in X: u.gain)'");
      }
      [[fallthrough]];
    case TermKind::reciprocal:
      reject(term,
             "a divisor cannot depend on the choice; for a limit on a mean, multiply out: "
             "'sum(u in X: u.a) <= 5 * count(u in X)'");
    case TermKind::conditional:
      if (!reads_choice(term.operands[0])) break;
      reject(term,
             "outside a sum, an 'if' cannot depend on the choice; move it inside, as in "
             "'sum(u: if F then a else b)'");
    case TermKind::product_over:
      return writer_.local(id, element);  // which says what a product is for
    case TermKind::sum:
    case TermKind::minus:
      break;
    default:
      reject(
          term,
          "outside a sum, 'min', 'max' and 'abs' take only data; write a limit for each of their "
          "cases, as in 'A <= 5 and B <= 5' for 'max(A, B) <= 5'");
  }
  return writer_.combined(term, [&](TermId part) { return linear(part, may_have_products); });
}

bool Shapes::has_product(TermId id) {
  const Term& term = terms_[id];
  if (!term.reads_choice() || term.kind < TermKind::sum) return false;
  if (const auto known = has_product_.find(id); known != has_product_.end()) return known->second;
  const bool has =
      term.kind == TermKind::product_over ||
      std::ranges::any_of(term.operands, [&](TermId part) { return has_product(part); });
  return has_product_[id] = has;
}

Ref Shapes::summand(TermId id, Variable vertex) {
  const Term& term = terms_[id];
  if (!has_product(id) || term.kind == TermKind::sum_over) return writer_.local(id, vertex);
  if (term.kind == TermKind::product_over) return share(term, vertex);
  const auto products =
      std::ranges::count_if(term.operands, [&](TermId part) { return has_product(part); });
  if (term.kind != TermKind::sum && term.kind != TermKind::minus &&
      term.kind != TermKind::conditional && (term.kind != TermKind::product || products > 1)) {
    reject(
        term,
        "a term can be multiplied by one product along the path, and no more be done with it; two "
        "join as in 'product(v in ancestry(u): a * b)'");
  }
  return writer_.combined(term, [&](TermId part) { return summand(part, vertex); });
}

Ref Shapes::share(const Term& product, Variable vertex) {
  const auto condition =
      without_link(product, vertex, terms_.relation(TermKind::within, product.first, vertex));
  if (!condition) {
    reject(product,
           "a product that depends on the choice runs over the ancestry of the summed vertex, and "
           "its factor does not read that vertex: 'sum(u: a * product(v in ancestry(u): factor))'");
  }
  Ref value = writer_.local(product.operands[1], product.first);
  if (*condition != Terms::truth) {
    const Ref where = writer_.local(*condition, product.first);
    value = writer_.add({tka::detail::Op::conditional, where, value, writer_.constant("1")});
  }
  const std::int32_t slot = ExpressionWriter::slot_of(product.first);
  auto same = std::ranges::find(out_.factors, value, &tka::detail::Factor::value);
  if (same == out_.factors.end()) {
    same = out_.factors.insert(
        same, {slot, value, writer_.text(ExpressionWriter::short_place(product.origin))});
  }
  return writer_.add(
      {tka::detail::Op::share, static_cast<std::int32_t>(same - out_.factors.begin())});
}

}  // namespace tkac
