#include "core/solve/check_options.hpp"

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

bool has_several_limits(const Model& model) {
  return !model.factors.empty() || std::ranges::any_of(model.limits, [](const LimitRule& limit) {
    return limit.kind != LimitRule::Kind::counted;
  });
}

bool suits_several_limits(const Options& options) {
  return options.method == Method::automatic && options.index == Index::automatic &&
         options.each == Each::none;
}

void check_options_serve(const Options& options, const Model& model) {
  if (has_several_limits(model) && !suits_several_limits(options)) {
    const char* const option = options.each != Each::none            ? "--each"
                               : options.method != Method::automatic ? "--method"
                                                                     : "--index";
    throw InputError(std::string(option) + " serves models with one budget, and this one has " +
                     (model.factors.empty() ? "further limits" : "a product along the path"));
  }
  if (options.each != Each::none && model.reads_other_vertices) {
    throw InputError(
        "--each reads each part as an input of its own, so it cannot serve numbers "
        "that are worked out from other vertices");
  }
}

}  // namespace tka::detail
