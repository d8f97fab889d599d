#include "driver/audit.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <string_view>

#include "formats/id_index.hpp"
#include "verify/check.hpp"

namespace tkac {
namespace {

using tka::Number;
using tka::command::Instance;
using tka::formats::IdIndex;
using Faults = std::vector<std::string>;

/// An exact sum, and the size of its terms.
class Total {
 public:
  void add(const Number& term) {
    value_ = sum(value_, term);
    magnitude_ += std::abs(term.to_double());
  }

  const Number& value() const { return value_; }

  /// A total that went through a double, or was added up in doubles, may differ in its last digits.
  bool agrees_with(const Number& stated) const {
    if (stated.is_exact() && value_.is_exact()) return compare(stated, value_) == 0;
    return std::abs(stated.to_double() - value_.to_double()) <= 1e-12 * magnitude_;
  }

 private:
  Number value_;
  double magnitude_ = 0;
};

Memberships claimed_sets(const Claim& claim, const Signature& signature,
                         const tka::formats::TreeTable& table, Faults& faults) {
  const auto index = IdIndex::of_all_rows(table.sheet, table.id_column);
  for (const auto& [name, ids] : claim.chosen) {
    if (std::ranges::count(signature.sets, name, &Signature::ChosenSet::name) == 0) {
      faults.push_back(fmt::format("the constraint chooses no set called {}", name));
    }
  }
  Memberships sets;
  for (const Signature::ChosenSet& set : signature.sets) {
    std::vector<bool>& members = sets.emplace_back(table.size());
    const auto claimed = claim.chosen.find(set.name);
    if (claimed == claim.chosen.end()) {
      faults.push_back(fmt::format("the set {} is missing", set.name));
      continue;
    }
    for (const std::string& id : claimed->second) {
      const std::int32_t vertex = index.find(id);
      const bool known = vertex != IdIndex::absent;
      if (!known || members[static_cast<std::size_t>(vertex)]) {
        faults.push_back(fmt::format("{} lists '{}'{}", set.name, id,
                                     known ? " twice" : ", which is not in the tree"));
        break;
      }
      members[static_cast<std::size_t>(vertex)] = true;
    }
  }
  return sets;
}

Total total_of(tka::detail::Amount Signature::ChosenSet::*kind, const Signature& signature,
               const Memberships& sets, const Instance& instance) {
  Total total;
  for (std::size_t set = 0; set < sets.size(); ++set) {
    const auto [column, constant] = signature.sets[set].*kind;
    for (std::size_t vertex = 0; vertex < sets[set].size(); ++vertex) {
      if (!sets[set][vertex]) continue;
      total.add(column < 0 ? Number(constant)
                           : instance.columns[static_cast<std::size_t>(column)][vertex]);
    }
  }
  return total;
}

void compare_total(std::string_view name, const std::optional<Number>& stated, const Total& actual,
                   Faults& faults) {
  if (!stated || actual.agrees_with(*stated)) return;
  faults.push_back(fmt::format("the {} is stated as {}, but the sets add up to {}", name,
                               stated->to_string(), actual.value().to_string()));
}

}  // namespace

Audit audit(const Claim& claim, const Constraint& constraint, const Instance& instance,
            const tka::Capacity& capacity, const Limits& limits) {
  const Signature& signature = constraint.signature;
  Faults faults;
  const Memberships sets = claimed_sets(claim, signature, instance.table, faults);
  if (!faults.empty()) return {faults, {}};

  Memberships labels;
  for (const auto& label : instance.labels) labels.emplace_back(label.begin(), label.end());
  for (const FailedRequirement& failed :
       failing_requirements(constraint, instance.table.tree, labels, sets, limits)) {
    faults.push_back(fmt::format("{}: this fails: {}", failed.place, failed.text));
  }

  const Total weight = total_of(&Signature::ChosenSet::costs, signature, sets, instance);
  const Total profit = total_of(&Signature::ChosenSet::earns, signature, sets, instance);
  if (capacity && compare(weight.value(), *capacity) > 0) {
    faults.push_back(fmt::format("the weight {} is above the capacity {}",
                                 weight.value().to_string(), capacity->to_string()));
  }
  compare_total("weight", claim.weight, weight, faults);
  compare_total("profit", claim.profit, profit, faults);
  return {faults, {weight.value(), profit.value()}};
}

}  // namespace tkac
