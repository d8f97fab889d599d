#include "formula/expressions.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <filesystem>

#include "formula/lower.hpp"
#include "source/diagnostics.hpp"
#include "tka/error.hpp"

namespace tkac {
namespace {

using Code = tka::detail::Op;
using TermKind = Term::Kind;

constexpr std::int32_t no_place = -1;

Code code_of_relation(TermKind kind) {
  constexpr std::array codes{Code::same, Code::parent, Code::ancestor, Code::next, Code::before};
  return kind == TermKind::within
             ? Code::within
             : codes.at(static_cast<int>(kind) - static_cast<int>(TermKind::same));
}

}  // namespace

void reject(const Term& term, std::string_view message) {
  throw tka::InputError(render(term.origin, "error", message));
}

std::string ExpressionWriter::short_place(Span span) {
  return fmt::format("{}:{}", std::filesystem::path(span.file->name).filename().string(),
                     line_of(span));
}

Ref ExpressionWriter::add(tka::detail::Expression expression) {
  const auto [known, is_new] =
      refs_.try_emplace(expression, static_cast<Ref>(out_.expressions.size()));
  if (is_new) out_.expressions.push_back(expression);
  return known->second;
}

std::int32_t ExpressionWriter::text(const std::string& text) { return place_in(out_.texts, text); }
std::int32_t ExpressionWriter::text_column(int name) {
  return place_in(out_.text_columns, logic_.texts[name]);
}
std::int32_t ExpressionWriter::grouping(const Term& binder) {
  std::int32_t last = -1;
  for (const int name : logic_.groupings[binder.index])
    last = place_in(out_.groupings,
                    tka::detail::Grouping{slot_of(binder.first), text_column(name), last});
  return last;
}
Ref ExpressionWriter::constant(const std::string& numeral) {
  return add({Code::constant, text(numeral)});
}

// Pairing off keeps a long chain shallow.
Ref ExpressionWriter::balanced(Code op, std::vector<Ref> operands, std::int32_t place) {
  if (operands.empty()) return add({Code::truth});
  while (operands.size() > 1) {
    for (std::size_t i = 0; 2 * i < operands.size(); ++i) {
      operands[i] = 2 * i + 1 < operands.size()
                        ? add({op, operands[2 * i], operands[2 * i + 1], place})
                        : operands[2 * i];
    }
    operands.resize((operands.size() + 1) / 2);
  }
  return operands[0];
}

Ref ExpressionWriter::combine(const Term& term, std::vector<Ref> operands) {
  switch (term.kind) {
    case TermKind::negation:
      return add({Code::negation, operands[0]});
    case TermKind::minus:
      return add({Code::negate, operands[0]});
    case TermKind::abs:
      return add({Code::abs, operands[0], 0, no_place});
    case TermKind::reciprocal:
      return add({Code::reciprocal, operands[0], place(term)});
    case TermKind::conjunction:
      return balanced(Code::conjunction, std::move(operands));
    case TermKind::equivalence:
      return balanced(Code::equivalence, std::move(operands));
    case TermKind::sum:
      return balanced(Code::add, std::move(operands));
    case TermKind::product:
      return balanced(Code::multiply, std::move(operands));
    case TermKind::min:
      return least_of(std::move(operands));
    case TermKind::max:
      return balanced(Code::max, std::move(operands), no_place);
    case TermKind::compare:
      return comparison(operands[0], term.condition.relation, operands[1]);
    case TermKind::conditional:
      return add({Code::conditional, operands[0], operands[1], operands[2]});
    case TermKind::exists:
      return add({Code::exists, slot_of(term.first), operands[0]});
    case TermKind::sum_over:
    case TermKind::product_over:
      return add({term.kind == TermKind::sum_over ? Code::sum : Code::product, slot_of(term.first),
                  operands[0], operands[1]});
    case TermKind::group_sum:
      return add({Code::group_sum, grouping(term), operands[0], place(term)});
    case TermKind::group_min:
      return add({Code::group_min, grouping(term), operands[0], place(term)});
    case TermKind::group_max:
      return add({Code::group_max, grouping(term), operands[0], place(term)});
    case TermKind::size:
      return size_test(term);
    default:
      return leaf(term);
  }
}

bool ExpressionWriter::is_bare_distance(Ref ref) const {
  return out_.expressions[ref].op == Code::distance && out_.expressions[ref].c < 0;
}

Ref ExpressionWriter::distance(const Term& term) {
  const Term& centres = terms_[term.operands[0]];
  const Variable from = terms_[term.operands[2]].first;
  if (std::ranges::any_of(centres.free,
                          [&](Variable other) { return other >= element && other != term.first; }))
    reject(term,
           "the set of a distance cannot change with a vertex or a group; name it as in "
           "'distance(u, {v: v in X or v in Depot} by length)'");
  // On one variable, the same set and lengths are the same distance wherever they stand.
  const auto on_element = [&](TermId operand) {
    return local(terms_.substitute(operand, term.first, element), element);
  };
  const tka::detail::Distance own{slot_of(element), on_element(term.operands[0]),
                                  on_element(term.operands[1]), 0};
  auto same = std::ranges::find_if(out_.distances, [&](const auto& other) {
    return other.is_centre == own.is_centre && other.length == own.length;
  });
  if (same == out_.distances.end()) {
    same = out_.distances.insert(same, own);
    same->place = place(term);
  }
  return add({Code::distance, static_cast<std::int32_t>(same - out_.distances.begin()),
              slot_of(from), -1});
}

Ref ExpressionWriter::comparison(Ref a, Relation relation, Ref b) {
  if (is_bare_distance(b) && !is_bare_distance(a)) return comparison(b, mirrored(relation), a);
  if (!is_bare_distance(a) || relation == Relation::equal || relation == Relation::unequal)
    return add({Code::compare, a, b, static_cast<int>(relation)});
  const bool is_strict = relation == Relation::less || relation == Relation::at_least;
  const Ref served =
      add({Code::served, a, b, static_cast<int>(is_strict ? Relation::less : Relation::at_most)});
  return relation < Relation::equal ? served : add({Code::negation, served});
}

Ref ExpressionWriter::least_of(std::vector<Ref> operands) {
  const auto bare = std::ranges::find_if(operands, [&](Ref ref) { return is_bare_distance(ref); });
  if (bare == operands.end() || operands.size() == 1)
    return balanced(Code::min, std::move(operands), no_place);
  tka::detail::Expression capped = out_.expressions[*bare];
  operands.erase(bare);
  capped.c = least_of(std::move(operands));
  return add(capped);
}

Ref ExpressionWriter::size_test(const Term& term) {
  const auto [relation, bound, modulus] = term.condition;
  const Ref members = direct(term.operands[0]);
  Ref count = add({Code::sum, slot_of(term.first), members, constant("1")});
  if (modulus != 0) count = add({Code::remainder, count, constant(std::to_string(modulus))});
  return add({Code::compare, count, constant(std::to_string(bound)), static_cast<int>(relation)});
}

Ref ExpressionWriter::distance_test(const Term& term) {
  const auto within = [&](std::int64_t edges) {
    const auto bound = static_cast<std::int32_t>(std::min<std::int64_t>(edges, INT32_MAX));
    return add({Code::near, slot_of(term.first), slot_of(term.second), bound});
  };
  const auto [relation, bound, modulus] = term.condition;
  if (relation == Relation::at_most) return within(bound);
  const Ref at_least = add({Code::negation, within(bound - 1)});
  if (relation == Relation::at_least) return at_least;
  const Ref equal = add({Code::conjunction, within(bound), at_least});
  return relation == Relation::equal ? equal : add({Code::negation, equal});
}

Ref ExpressionWriter::leaf(const Term& term) {
  const std::int32_t slot = slot_of(term.first);
  const auto index_in = [&](const std::vector<Variable>& sets) {
    return static_cast<std::int32_t>(std::ranges::find(sets, term.second) - sets.begin());
  };
  switch (term.kind) {
    case TermKind::integer:
      return constant(std::to_string(term.condition.bound));
    case TermKind::decimal:
      return constant(logic_.texts[term.index]);
    case TermKind::param:
      return param(term.index);
    case TermKind::cell:
      return add({Code::cell, place_in(signature_.columns, logic_.texts[term.index]), slot});
    case TermKind::has_text:
      return add({Code::has_text, text_column(term.index), slot,
                  text(logic_.texts[term.condition.bound])});
    case TermKind::distance:
      return distance_test(term);
    case TermKind::member:
      if (term.second > element) return add({Code::in_group, slot_of(term.second), slot});
      return term.second < first_label_variable
                 ? add({Code::in_set, index_in(variables_.chosen), slot})
                 : add({Code::in_label, index_in(variables_.labels), slot});
    default:
      return add({code_of_relation(term.kind), slot, slot_of(term.second)});
  }
}

Ref ExpressionWriter::param(std::size_t index) {
  // In their order, so that a long chain of definitions does not recurse.
  std::vector<bool> is_needed(index + 1);
  is_needed[index] = true;
  const auto mark = [&](const auto& self, const Formula& part) -> void {
    if (part.op == Formula::Op::param) is_needed[part.index()] = true;
    for (const Formula& operand : part.operands) self(self, operand);
  };
  for (std::size_t i = index + 1; i-- > 0;) {
    if (is_needed[i] && !params_.contains(i)) mark(mark, logic_.params[i].definition);
  }
  for (std::size_t i = 0; i <= index; ++i) {
    if (!is_needed[i] || params_.contains(i)) continue;
    const Param& own = logic_.params[i];
    out_.params.push_back({own.name, param_definition(own.definition), !own.shapes_automaton});
    params_[i] = add({Code::param, static_cast<std::int32_t>(out_.params.size()) - 1});
  }
  return params_.at(index);
}

Ref ExpressionWriter::param_definition(const Formula& number) {
  if (number.op == Formula::Op::param) return params_.at(number.index());
  std::vector<Ref> operands;
  operands.reserve(number.operands.size());
  for (const Formula& operand : number.operands) operands.push_back(param_definition(operand));
  return combine({.kind = kind_of_number(number.op),
                  .index = static_cast<int>(number.value),
                  .origin = number.span},
                 std::move(operands));
}

Ref ExpressionWriter::direct(TermId id) {
  if (const auto known = direct_.find(id); known != direct_.end()) return known->second;
  const Term& term = terms_[id];
  const Ref ref = term.kind == TermKind::set_distance
                      ? distance(term)
                      : combined(term, [&](TermId operand) { return direct(operand); });
  return direct_[id] = ref;
}

Ref ExpressionWriter::local(TermId id, Variable vertex) {
  const Term& term = terms_[id];
  if (!term.reads_choice()) {
    out_.reads_other_vertices = out_.reads_other_vertices || term.has_binder;
    return direct(id);
  }
  if (const auto known = local_.find({id, vertex}); known != local_.end()) return known->second;
  if (term.kind == TermKind::set_distance) {
    reject(term,
           "a distance to a chosen set can be a term of a sum, as in 'sum(u: u.a * distance(u, X "
           "by length))' or with 'min(distance(u, X), 5)'; its condition, as in 'sum(u where "
           "distance(u, X) <= 5: u.a)'; or limited, as in 'forall u: distance(u, X) <= 5'");
  }
  if (term.is_over_groups()) {
    reject(term,
           "inside a sum over vertices, a number over groups must be data, but this one depends on "
           "the choice; put the groups outside, as in 'sum(set G by basin: sum(u in G: a))'");
  }
  if (term.kind >= TermKind::sum_over) {
    reject(term,
           term.kind == TermKind::sum_over
               ? "inside a sum, another sum must be data, but this one depends on the choice; a "
                 "count can "
                 "still be tested here, as in 'if count(v in X: parent(u, v)) >= 2 then a else b'"
               : "a product that depends on the choice can only multiply the terms of a sum, as in "
                 "'maximise sum(u: u.gain * product(v in ancestry(u): if v in X then 1 else "
                 "v.pass));'");
  }
  const Ref ref = term.binds()
                      ? tied(term, id, vertex)
                      : combined(term, [&](TermId operand) { return local(operand, vertex); });
  return local_[{id, vertex}] = ref;
}

Ref ExpressionWriter::tied(const Term& term, TermId id, Variable vertex) {
  if (std::ranges::any_of(term.free,
                          [](Variable set) { return set > element && !is_vertex_variable(set); })) {
    reject(
        term,
        "a quantifier over a chosen set cannot also read the group; test the group on the summed "
        "vertex, as in 'sum(u in G where F: a)'");
  }
  const auto index = static_cast<std::int32_t>(variables_.chosen.size()) +
                     place_in(tied_sets_, terms_.substitute(id, vertex, element));
  if (index >= tka::detail::max_chosen_sets) {
    throw tka::LimitError(
        render(term.origin, "error",
               fmt::format("a constraint may have at most {} chosen sets, and each formula "
                           "like this under a sum takes one",
                           tka::detail::max_chosen_sets)));
  }
  out_.tied_sets = static_cast<int>(tied_sets_.size());
  return add({Code::in_set, index, slot_of(vertex)});
}

}  // namespace tkac
