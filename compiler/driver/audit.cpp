#include "driver/audit.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <string_view>

#include "core/input/labelled_request.hpp"
#include "core/verify/assess.hpp"
#include "formats/id_index.hpp"
#include "formats/limit_text.hpp"
#include "verify/check.hpp"
#include "verify/tied_sets.hpp"

namespace tkac {
namespace {

namespace core = tka::detail;
using tka::Number;
using tka::command::Instance;
using tka::formats::IdIndex;
using Faults = std::vector<std::string>;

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

/// A total that went through a double, or was added up in doubles, may differ in its last digits.
void compare_total(std::string_view name, const std::optional<Number>& stated, const Number& actual,
                   double size_of_terms, bool is_rounded, Faults& faults) {
  if (!stated) return;
  const bool agrees =
      stated->is_exact() && actual.is_exact() && !is_rounded
          ? compare(*stated, actual) == 0
          : std::abs(stated->to_double() - actual.to_double()) <= 1e-12 * size_of_terms;
  if (agrees) return;
  faults.push_back(fmt::format("the {} is stated as {}, but the sets add up to {}", name,
                               stated->to_string(), actual.to_string()));
}

void add_broken_limits(const core::Assessment& assessment, const core::Model& model,
                       const tka::formats::TreeTable& table, Faults& faults) {
  constexpr std::size_t max_listed = 20;
  std::size_t broken = 0;
  for (const core::Assessment::Use& use : assessment.limits) {
    if (use.holds || use.rule->kind == core::LimitRule::Kind::counted || ++broken > max_listed)
      continue;
    const core::Statement& statement = model.requirements[use.rule->requirement];
    const tka::LimitUse& sides = use;
    const tka::formats::LimitText text = tka::formats::limit_texts({&sides, 1}, table, 1)[0];
    faults.push_back(fmt::format("{}: this fails: {} ({}: {} is false)", statement.place,
                                 statement.text, text.name, text.use));
  }
  if (broken > max_listed)
    faults.push_back(fmt::format("and {} more limits fail", broken - max_listed));
}

}  // namespace

Audit audit(const Claim& claim, const Constraint& constraint, const tka::detail::Program& program,
            const Instance& instance, const tka::Capacity& capacity, const Limits& limits) {
  Faults faults;
  const Memberships sets = claimed_sets(claim, constraint.signature, instance.table, faults);
  if (!faults.empty()) return {faults, {}};

  const tka::Tree& tree = instance.table.tree;
  const tka::command::InstanceData data(instance, program);
  core::Deadline none{tka::Options{}};
  const core::LabelledRequest request({program, tree, data, capacity}, none);
  Memberships labels;
  for (const tka::Flags& label : request.get().data.labels) {
    std::vector<bool>& members = labels.emplace_back(tree.size());
    for (std::size_t vertex = 0; vertex < tree.size(); ++vertex) members[vertex] = label[vertex];
  }
  for (const FailedRequirement& failed :
       failing_requirements(constraint, tree, labels, sets, limits)) {
    faults.push_back(fmt::format("{}: this fails: {}", failed.place, failed.text));
  }

  core::Evaluator evaluator(request.get(), none);
  core::Assessment assessment;
  try {
    assessment = assess(evaluator, with_tied_sets(constraint, tree, labels, sets, limits));
  } catch (const core::InfiniteDistance& error) {
    faults.push_back(
        fmt::format("the distance of '{}' is infinite, since its tree has no member of the set",
                    instance.table.id(error.vertex())));
    return {faults, {}};
  }
  add_broken_limits(assessment, model_of(program), instance.table, faults);
  const tka::Totals totals{assessment.weight.number(), assessment.profit.number()};
  if (capacity && assessment.weight > core::Rational::of(*capacity)) {
    faults.push_back(fmt::format("the weight {} is above the capacity {}",
                                 totals.weight.to_string(), capacity->to_string()));
  }
  const bool profit_is_rounded =
      assessment.profit_is_rounded || core::Rational::of(totals.profit) != assessment.profit;
  compare_total("weight", claim.weight, totals.weight, totals.weight, false, faults);
  compare_total("profit", claim.profit, totals.profit, assessment.size_of_profit, profit_is_rounded,
                faults);
  if (!claim.profit || constraint.signature.numbers.minimises) {
    const core::Rational objective =
        constraint.signature.numbers.minimises ? -assessment.profit : assessment.profit;
    compare_total("objective", claim.objective, objective.number(), assessment.size_of_profit,
                  profit_is_rounded, faults);
  }
  return {faults, totals};
}

}  // namespace tkac
