#include "core/input/dependence.hpp"

#include <algorithm>
#include <array>
#include <initializer_list>

namespace tka::detail {
namespace {

void insert(std::vector<std::int32_t>& rising, std::int32_t slot) {
  const auto at = std::ranges::lower_bound(rising, slot);
  if (at == rising.end() || *at != slot) rising.insert(at, slot);
}

Dependence dependence_of(const Expression& expression, const Model& model,
                         std::span<const Dependence> earlier) {
  Dependence all;
  const auto add_slot = [&](std::int32_t slot) { insert(all.slots, slot); };
  const auto add_groups = [&](Ref operand) {
    for (const std::int32_t slot : earlier[operand].groups) insert(all.groups, slot);
  };
  const auto add = [&](std::initializer_list<Ref> operands) {
    for (const Ref operand : operands) {
      const Dependence& own = earlier[operand];
      std::ranges::for_each(own.slots, add_slot);
      all.choice |= own.choice;
      all.product |= own.product;
      all.distance |= own.distance;
      add_groups(operand);
      all.rest_of_tree |= own.rest_of_tree;
    }
  };
  const auto [op, a, b, c] = expression;
  switch (op) {
    case Op::constant:
    case Op::param:
    case Op::truth:
      break;
    case Op::share:
    case Op::pairs:
      all.choice = all.product = all.rest_of_tree = true;
      if (op == Op::pairs) std::ranges::for_each(std::array{b, c}, add_groups);
      break;
    case Op::distance:
      if (c >= 0) add({c});
      add_slot(b);
      all.rest_of_tree = true;
      if (earlier[model.distances[a].is_centre].choice) all.choice = all.distance = true;
      break;
    case Op::cell:
    case Op::has_text:
    case Op::in_label:
    case Op::in_set:
    case Op::in_group:
      add_slot(b);
      all.choice = op == Op::in_set;
      if (op == Op::in_group) all.groups = {a};
      break;
    case Op::negate:
    case Op::reciprocal:
    case Op::abs:
    case Op::negation:
      add({a});
      break;
    case Op::add:
    case Op::multiply:
    case Op::remainder:
    case Op::min:
    case Op::max:
    case Op::conjunction:
    case Op::equivalence:
    case Op::compare:
    case Op::served:
      add({a, b});
      break;
    case Op::conditional:
      add({a, b, c});
      break;
    case Op::sum:
    case Op::product:
    case Op::exists:
      add({b, op == Op::exists ? b : c});
      std::erase(all.slots, a);
      all.rest_of_tree |= op != Op::sum || !all.choice;
      break;
    case Op::group_sum:
    case Op::group_min:
    case Op::group_max:
      add({b});
      std::erase(all.groups, model.groupings[a].slot);
      all.rest_of_tree = true;
      break;
    default:
      add_slot(a);
      add_slot(b);
      all.rest_of_tree = true;
  }
  return all;
}

}  // namespace

std::vector<Dependence> dependences_of(const Model& model) {
  std::vector<Dependence> all;
  all.reserve(model.expressions.size());
  for (const Expression& expression : model.expressions)
    all.push_back(dependence_of(expression, model, all));
  return all;
}

}  // namespace tka::detail
