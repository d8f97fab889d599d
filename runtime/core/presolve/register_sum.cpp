#include "core/presolve/register_sum.hpp"

#include <algorithm>
#include "core/input/nearest.hpp"

namespace tka::detail {
namespace {

Rational earnings_of_products(const RegisterSum& sum, const Tree& tree,
                              std::span<const ChoiceId> taken) {
  Vector<Rational> numbers;
  for (const ChoiceId id : taken) numbers.push_back(sum.starts[id]);
  Rational paid;
  for (std::size_t at = tree.size(); at-- > 0;) {
    const Vertex vertex = tree.top_down()[at];
    const Vertex parent = tree.parents()[vertex];
    const Rational x = std::exchange(numbers[vertex], 0);
    const Rational stepped = sum.steps[taken[vertex]] * x;
    if (sum.kind == Register::Kind::subtree_product) {
      paid += stepped;
      if (parent >= 0) numbers[parent] = numbers[parent] * x;
    } else {
      if (sum.kind == Register::Kind::pairs && parent >= 0)
        paid += sum.constant * numbers[parent] * stepped;
      (parent < 0 ? paid : numbers[parent]) += stepped;
    }
  }
  return paid;
}

/// By vertex: its distance, or with no centres the sum down its path.
Vector<Nearest> lengths_in(const RegisterSum& sum, const Tree& tree,
                           std::span<const ChoiceId> taken) {
  const Fractions steps = sum.steps.gathered(taken);
  if (sum.distance != Register::none) {
    Marks is_centre;
    for (const ChoiceId id : taken) is_centre.push_back(sum.is_centre[id]);
    return nearest_centres(tree, is_centre, steps);
  }
  Vector<Nearest> all(tree.size());
  for (const Vertex vertex : tree.top_down()) {
    const Vertex parent = tree.parents()[vertex];
    all[vertex] = {0, parent < 0 ? steps[vertex] : steps[vertex] + all[parent].distance};
  }
  return all;
}

std::optional<Rational> earnings_of_services(const RegisterSum& sum, const Tree& tree,
                                             std::span<const ChoiceId> taken) {
  const Vector<Nearest> all = lengths_in(sum, tree, taken);
  Rational paid;
  for (std::size_t vertex = 0; vertex < taken.size(); ++vertex) {
    const ChoiceId id = taken[vertex];
    if (sum.is_client[id] == 0) continue;
    const auto& [centre, distance] = all[vertex];
    const bool is_slack = sum.kind == Register::Kind::slack;
    const bool is_served =
        centre >= 0 && (!is_slack || Ceiling{sum.starts[id], sum.is_strict}.admits(distance));
    if (!is_served && !sum.is_optional) return {};
    if (is_slack) {
      if (is_served && sum.is_optional) paid += sum.amounts[id];
    } else {
      const Rational if_served = -sum.starts[id] * distance;
      paid += !sum.is_optional ? if_served
              : is_served      ? std::max(if_served, sum.amounts[id])
                               : sum.amounts[id];
    }
  }
  return paid;
}

}  // namespace

const RegisterSum::Terms* RegisterSum::terms_for(std::int32_t limit) const {
  const auto own = std::ranges::lower_bound(of_limits, limit, {}, &Terms::account);
  return own != of_limits.end() && own->account == limit ? &*own : nullptr;
}

RegisterSum RegisterSum::paying(const Terms& terms, const Choices& choices) const {
  return {.kind = kind,
          .account = terms.account,
          .starts = terms.starts.by_choice(choices),
          .steps = steps};
}

bool RegisterSum::are_alike(ChoiceId a, ChoiceId b) const {
  const auto is_same = [&](const Terms& terms) {
    return terms.starts.amount_of(a) == terms.starts.amount_of(b);
  };
  return starts.are_equal(a, b) && std::ranges::all_of(of_limits, is_same) &&
         steps.are_equal(a, b) && (!is_optional || amounts.are_equal(a, b)) &&
         (!has_services() || (is_centre[a] == is_centre[b] && is_client[a] == is_client[b]));
}

std::optional<Rational> RegisterSum::earnings_of(const Tree& tree,
                                                 std::span<const ChoiceId> taken) const {
  return has_services() ? earnings_of_services(*this, tree, taken)
                        : earnings_of_products(*this, tree, taken);
}

}  // namespace tka::detail
