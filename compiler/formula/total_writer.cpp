#include "formula/total_writer.hpp"

#include <algorithm>
#include <array>

namespace tkac {
namespace {

using Range = tka::detail::Factor::Range;

constexpr std::string_view shape_of_pairs =
    "a sum over pairs that depends on the choice is written 'sum(u, v: u.a * v.a * product(w in "
    "route(u, v): factor))', where a is data, and the factor reads only w";

/// Appends the factors of a product, and returns whether it is negated.
bool add_factors(TermId id, const Terms& terms, std::vector<TermId>& factors) {
  const Term& term = terms[id];
  if (term.kind == Term::Kind::minus) return !add_factors(term.operands[0], terms, factors);
  bool is_negated = false;
  if (term.kind != Term::Kind::product) factors.push_back(id);
  for (std::size_t i = 0; term.kind == Term::Kind::product && i < term.operands.size(); ++i)
    is_negated = is_negated != add_factors(term.operands[i], terms, factors);
  return is_negated;
}

}  // namespace

std::optional<TermId> TotalWriter::without_link(const Term& binder,
                                                std::initializer_list<Variable> outer,
                                                TermId link) {
  std::vector<TermId> conditions = terms_.conjuncts(binder.operands[0]);
  for (const TermId part : terms_.conjuncts(link)) {
    if (std::erase(conditions, part) == 0) return {};
  }
  const TermId rest = terms_.conjunction(conditions);
  const auto is_read = [&](Variable vertex) {
    return terms_[rest].mentions(vertex) || terms_[binder.operands[1]].mentions(vertex);
  };
  return std::ranges::any_of(outer, is_read) ? std::nullopt : std::optional(rest);
}

bool TotalWriter::has_register(TermId id) {
  const Term& term = terms_[id];
  if (!term.reads_choice() || !term.has_numbers) return false;
  if (const auto known = has_register_.find(id); known != has_register_.end()) return known->second;
  const bool has =
      term.kind > Term::Kind::sum_over ||
      std::ranges::any_of(term.operands, [&](TermId part) { return has_register(part); });
  return has_register_[id] = has;
}

/// For the factor that depends on the choice.
Better TotalWriter::way_under(const Term& product, Better way) const {
  for (const TermId factor : product.operands) {
    if (terms_[factor].reads_choice()) continue;
    const Term* part = &terms_[factor];
    for (; part->kind == Term::Kind::minus || part->kind == Term::Kind::reciprocal;
         part = &terms_[part->operands[0]])
      way = part->kind == Term::Kind::minus ? opposite(way) : way;
    if (part->kind != Term::Kind::decimal && way != Better::neither) way = Better::unknown;
  }
  return way;
}

Ref TotalWriter::extreme(const Term& term, Better way) {
  using Code = tka::detail::Op;
  const bool is_min = term.kind == Term::Kind::min || term.kind == Term::Kind::group_min;
  const Better wanted = is_min ? Better::more : Better::less;
  if (way != wanted && way != Better::unknown) {
    reject(term,
           is_min ? "a 'min' of totals can only stand where more is better: in what is maximised, "
                    "or on the larger side of a limit. Here just one of its cases would have to be "
                    "small, which is not convex; solve once for each case"
                  : "a 'max' or an 'abs' of totals can only stand where less is better: in what is "
                    "minimised, or on the smaller side of a limit. Here just one of its cases "
                    "would have to be large, which is not convex; solve once for each case");
  }
  has_written_extremes_ = true;
  if (term.is_over_groups())
    return writer_.combined(term, [&](TermId part) { return write(part, wanted); });
  const bool is_abs = term.kind == Term::Kind::abs;
  std::vector<Ref> cases;
  cases.reserve(term.operands.size());
  for (const TermId part : term.operands)
    cases.push_back(write(part, is_abs ? Better::neither : wanted));
  if (is_abs) return writer_.add({Code::abs, cases[0], 0, writer_.place(term)});
  return writer_.balanced(is_min ? Code::min : Code::max, std::move(cases), writer_.place(term));
}

Ref TotalWriter::write(TermId id, Better way) {
  const Term& term = terms_[id];
  if (!term.reads_choice()) return writer_.local(id, element);
  const auto reads_choice = [&](TermId part) { return terms_[part].reads_choice(); };
  const auto is_chosen_divisor = [&](TermId part) {
    return terms_[part].kind == Term::Kind::reciprocal && reads_choice(part);
  };
  switch (term.kind) {
    case Term::Kind::sum_over:
      return sum(term);
    case Term::Kind::product:
      if (std::ranges::count_if(term.operands, reads_choice) == 1) {
        way = way_under(term, way);
        break;
      }
      if (std::ranges::none_of(term.operands, is_chosen_divisor)) {
        reject(term,
               "two numbers that depend on the choice cannot be multiplied; a sum can be "
               "multiplied by "
               "data, as in '2 * sum(u in X: u.gain)'");
      }
      [[fallthrough]];
    case Term::Kind::reciprocal:
      reject(term,
             "a divisor cannot depend on the choice; for a limit on a mean, multiply out: "
             "'sum(u in X: u.a) <= 5 * count(u in X)'");
    case Term::Kind::conditional:
      if (!reads_choice(term.operands[0])) break;
      reject(term,
             "outside a sum, an 'if' cannot depend on the choice; move it inside, as in "
             "'sum(u: if F then a else b)'");
    case Term::Kind::product_over:
    case Term::Kind::set_distance:
      return writer_.local(id, element);  // which says what those are for
    case Term::Kind::minus:
      way = opposite(way);
      break;
    case Term::Kind::sum:
    case Term::Kind::group_sum:
      break;
    default:
      return extreme(term, way);
  }
  return writer_.combined(term, [&](TermId part) { return write(part, way); });
}

Ref TotalWriter::sum(const Term& term) {
  const Term& body = terms_[term.operands[1]];
  if (body.kind == Term::Kind::sum_over && has_register(term.operands[1])) return pairs(term, body);
  std::vector<TermId> conditions = terms_.conjuncts(term.operands[0]);
  const auto first_test = std::stable_partition(conditions.begin(), conditions.end(),
                                                [&](TermId part) { return !has_register(part); });
  const TermId test = terms_.conjunction({first_test, conditions.end()});
  const Ref where = writer_.local(terms_.conjunction({conditions.begin(), first_test}), term.first);
  const Ref value = test == Terms::truth
                        ? summand(term.operands[1], term.first)
                        : either(test, term.operands[1],
                                 terms_.numeric({.kind = Term::Kind::integer}), term.first);
  return writer_.add({tka::detail::Op::sum, ExpressionWriter::slot_of(term.first), where, value});
}

Ref TotalWriter::summand(TermId id, Variable vertex) {
  const Term& term = terms_[id];
  if (!has_register(id) || term.kind == Term::Kind::sum_over || term.is_over_groups())
    return writer_.local(id, vertex);
  if (term.kind == Term::Kind::product_over) return share(term, vertex);
  if (term.kind == Term::Kind::set_distance) return distance(id, vertex);
  if (term.kind == Term::Kind::conditional) {
    if (has_register(term.operands[0]))
      return either(term.operands[0], term.operands[1], term.operands[2], vertex);
    return writer_.combined(term, [&](TermId part) { return summand(part, vertex); });
  }
  const auto reaches = [&](TermId part) { return has_register(part); };
  const bool has_one = std::ranges::count_if(term.operands, reaches) == 1;
  const bool is_cap =
      term.kind == Term::Kind::min && has_one &&
      terms_[*std::ranges::find_if(term.operands, reaches)].kind == Term::Kind::set_distance;
  // A cap is taken off the first bare distance, which must then be this one.
  if (is_cap) {
    std::vector<Ref> operands;
    for (const TermId part : term.operands)
      operands.insert(reaches(part) ? operands.begin() : operands.end(), summand(part, vertex));
    return writer_.least_of(std::move(operands));
  }
  if (term.kind != Term::Kind::sum && term.kind != Term::Kind::minus &&
      (term.kind != Term::Kind::product || !has_one)) {
    reject(term,
           "a term can be multiplied by one product or one distance, and no more be done with it; "
           "two products join as in 'product(v in ancestry(u): a * b)', and a distance is capped "
           "as in 'min(distance(u, X), 5)'");
  }
  return writer_.combined(term, [&](TermId part) { return summand(part, vertex); });
}

/// The runtime gets a conditional on just one test of a distance.
Ref TotalWriter::either(TermId condition, TermId if_true, TermId if_false, Variable vertex) {
  if (terms_[condition].kind == Term::Kind::negation)
    return either(terms_[condition].operands[0], if_false, if_true, vertex);
  std::vector<TermId> others = terms_.conjuncts(condition);
  const TermId test =
      *std::ranges::find_if(others, [&](TermId part) { return has_register(part); });
  std::erase(others, test);
  if (!others.empty()) {
    const Ref rest = writer_.local(terms_.conjunction(others), vertex);
    const Ref inner = either(test, if_true, if_false, vertex);
    return writer_.add(
        {tka::detail::Op::conditional, rest, inner, writer_.local(if_false, vertex)});
  }
  const Ref holds = test_of_distance(test, vertex);
  const Ref a = writer_.local(if_true, vertex);
  const Ref b = writer_.local(if_false, vertex);
  const tka::detail::Expression own = out_.expressions[holds];
  return own.op == tka::detail::Op::negation
             ? writer_.add({tka::detail::Op::conditional, own.a, b, a})
             : writer_.add({tka::detail::Op::conditional, holds, a, b});
}

Ref TotalWriter::test_of_distance(TermId test, Variable vertex) {
  const Term& term = terms_[test];
  const Relation relation = term.condition.relation;
  // What is wrong with any other test is for the writer to say.
  if (term.kind != Term::Kind::compare || relation == Relation::equal ||
      relation == Relation::unequal)
    return writer_.local(test, vertex);
  const bool is_left = has_register(term.operands[0]);
  const Ref measure = distance(term.operands[is_left ? 0 : 1], vertex);
  return writer_.comparison(measure, is_left ? relation : mirrored(relation),
                            writer_.local(term.operands[is_left ? 1 : 0], vertex));
}

Ref TotalWriter::distance(TermId id, Variable vertex) {
  const Term& term = terms_[id];
  const bool is_own =
      term.kind == Term::Kind::set_distance && terms_[term.operands[2]].first == vertex;
  return is_own ? writer_.distance(term) : writer_.local(id, vertex);
}

std::int32_t TotalWriter::factor(const Term& product, TermId condition, Range range) {
  Ref value = writer_.local(product.operands[1], product.first);
  if (condition != Terms::truth) {
    const Ref where = writer_.local(condition, product.first);
    value = writer_.add({tka::detail::Op::conditional, where, value, writer_.constant("1")});
  }
  if (std::ranges::any_of(product.free,
                          [](Variable set) { return set > element && !is_vertex_variable(set); }))
    reject(product,
           "a factor cannot read the group; test that on the summed vertex, as in 'sum(u in G: a * "
           "product(v in ancestry(u): factor))'");
  auto same = std::ranges::find_if(out_.factors, [&](const auto& other) {
    return other.value == value && other.range == range;
  });
  if (same == out_.factors.end()) {
    same = out_.factors.insert(
        same, {ExpressionWriter::slot_of(product.first), value, writer_.place(product), range});
  }
  return static_cast<std::int32_t>(same - out_.factors.begin());
}

Ref TotalWriter::share(const Term& product, Variable vertex) {
  for (const Range range : {Range::ancestry, Range::subtree}) {
    const TermId link = range == Range::ancestry
                            ? terms_.relation(Term::Kind::within, product.first, vertex)
                            : terms_.relation(Term::Kind::within, vertex, product.first);
    if (const auto condition = without_link(product, {vertex}, link))
      return writer_.add({tka::detail::Op::share, factor(product, *condition, range)});
  }
  reject(product,
         "a product that depends on the choice runs over the ancestry or the subtree of the summed "
         "vertex, and its factor does not read that vertex: 'sum(u: a * product(v in ancestry(u): "
         "factor))'");
}

Ref TotalWriter::pairs(const Term& outer, const Term& inner) {
  const std::array ends{outer.first, inner.first};
  std::vector<TermId> conditions =
      terms_.conjuncts(terms_.conjunction({outer.operands[0], inner.operands[0]}));
  if (std::erase(conditions, terms_.same_tree(ends[0], ends[1])) == 0)
    reject(inner, shape_of_pairs);
  std::vector<TermId> factors;
  const bool is_negated = add_factors(inner.operands[1], terms_, factors);
  const auto reaching =
      std::ranges::find_if(factors, [&](TermId part) { return has_register(part); });
  if (reaching == factors.end() || terms_[*reaching].kind != Term::Kind::product_over)
    reject(inner, shape_of_pairs);
  const Term& product = terms_[*reaching];
  factors.erase(reaching);
  const auto condition =
      without_link(product, {ends[0], ends[1]}, terms_.route(product.first, ends[0], ends[1]));
  if (!condition) reject(product, shape_of_pairs);

  // What each end gives, and then what neither does.
  const Ref one = writer_.constant("1");
  std::array numbers{one, one, one};
  const auto take = [&](TermId part, bool is_condition) {
    const Term& term = terms_[part];
    if (term.reads_choice() || (term.mentions(ends[0]) && term.mentions(ends[1])))
      reject(inner, shape_of_pairs);
    const std::size_t end = term.mentions(ends[0]) ? 0 : term.mentions(ends[1]) ? 1 : 2;
    const Ref own =
        writer_.local(end < 2 ? terms_.substitute(part, ends.at(end), element) : part, element);
    Ref& number = numbers.at(end);
    number = is_condition
                 ? writer_.add({tka::detail::Op::conditional, own, number, writer_.constant("0")})
             : number == one ? own
                             : writer_.add({tka::detail::Op::multiply, number, own});
  };
  for (const TermId part : factors) take(part, false);
  for (const TermId part : conditions) take(part, true);
  const Ref sum = writer_.add(
      {tka::detail::Op::pairs, factor(product, *condition, Range::route), numbers[0], numbers[1]});
  return writer_.add({tka::detail::Op::multiply,
                      is_negated ? writer_.add({tka::detail::Op::negate, numbers[2]}) : numbers[2],
                      sum});
}

}  // namespace tkac
