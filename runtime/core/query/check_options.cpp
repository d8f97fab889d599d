#include "core/query/check_options.hpp"

#include <algorithm>
#include <string>

#include "tka/error.hpp"

namespace tka::detail {

namespace {

void refuse_if(bool wrong, const char* message) {
  if (wrong) throw InputError(message);
}

}  // namespace

void check_options(const Options& options, const Capacity& capacity) {
  const bool each = options.each != Each::none;
  refuse_if(!(options.epsilon >= 0 && options.epsilon < 1),
            "epsilon must be at least 0 and below 1");
  refuse_if(options.threads < 0, "the number of threads cannot be negative");
  refuse_if(!(options.time_limit >= 0), "the time limit cannot be negative");
  refuse_if(options.exact_weight && !capacity, "an exact weight needs a capacity");
  refuse_if(options.exact_weight && options.min_profit,
            "an exact weight leaves no lightest answer to find for a minimum profit");
  refuse_if(options.exact_weight && options.index == Index::profit,
            "an exact weight needs rows indexed by weight");
  refuse_if(options.epsilon > 0 && (each || options.min_profit),
            "epsilon serves the best answer or a frontier, not each vertex or a minimum profit");
  refuse_if(each && options.min_profit,
            "each vertex gets its best profit, so a minimum profit does not apply");
  refuse_if(options.importance && (options.value_only || options.min_profit || options.epsilon > 0),
            "importance is about the members of the best answer, so it does not go with the value "
            "alone, a minimum profit or epsilon");
}

void check_plans(const Plans& plans, const Options& options) {
  refuse_if(plans.count < 1, "there must be at least 1 plan");
  refuse_if(plans.differ < 1, "plans must differ in at least 1 membership");
  refuse_if(
      options.value_only || options.frontier || options.each != Each::none || options.min_profit,
      "plans are the best answers with their sets, so they do not go with the value alone, a "
      "frontier, each vertex or a minimum profit");
  refuse_if(options.method != Method::automatic || options.index != Index::automatic,
            "plans come from the search, so they do not go with a method or an index");
}

}  // namespace tka::detail
