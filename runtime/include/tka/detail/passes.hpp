#pragma once

// The passes that the default method runs over the whole tree, compiled for one constraint.
// Generated solvers spell out `passes_for`, `wanted_by`, `best` and `no_choice`, and the members of
// their `Steps`.

#include "tka/detail/hull.hpp"
#include "tka/detail/pricing.hpp"
#include "tka/detail/short_rows.hpp"

namespace tka::detail {

struct Passes {
  void (*find_best)(PriceTable, Stretch<Priced>);
  void (*price_up)(PriceTable, Stretch<std::int64_t>);
  void (*price_down)(PriceTable, Stretch<std::int64_t>, std::int64_t, float*);
  void (*trace_up)(PriceTable, Stretch<std::int64_t>, std::uint16_t*);
  // Single steps, for a model with products.
  void (*join_hulls)(const Hull*, const Hull*, Hull*);
  void (*join)(const std::int64_t*, const std::int64_t*, std::int64_t*);
  void (*split)(const std::int64_t*, const std::int64_t*, const std::int64_t*, std::int64_t*,
                std::int64_t*);
  /// None where the moves are too many to compile.
  void (*short_rows)(ShortRows&, Node, int, const ShortRow&, ShortRow*,
                     ShortRows::PathStep*) = nullptr;
};

template <class Steps>
constexpr Passes passes_for() {
  const auto up = [](PriceTable table, auto stretch) { price_up(Steps{}, table, stretch); };
  Passes passes{
      up,
      up,
      [](PriceTable table, Stretch<std::int64_t> stretch, std::int64_t best_worth,
         float* reduced_costs) { price_down(Steps{}, table, stretch, best_worth, reduced_costs); },
      [](PriceTable table, Stretch<std::int64_t> stretch, std::uint16_t* winners) {
        trace_up(Steps{}, table, stretch, winners);
      },
      Steps::up,
      Steps::up,
      Steps::down};
  if constexpr (requires(Step & step) { Steps::move(0, step); }) {
    passes.short_rows = [](ShortRows& rows, Node top, int demand, const ShortRow& input,
                           ShortRow* out, ShortRows::PathStep* path) {
      rows.apply(Steps{}, top, demand, input, out, path);
    };
  }
  return passes;
}

}  // namespace tka::detail
