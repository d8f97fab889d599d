#include "core/query/check_options.hpp"

#include <algorithm>
#include <string>

#include "tka/error.hpp"

namespace tka::detail {

void check_options(const Options& options, const Capacity& capacity) {
  const auto refuse_if = [](bool wrong, const char* message) {
    if (wrong) throw InputError(message);
  };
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
}

}  // namespace tka::detail
