#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <span>
#include <string>
#include <string_view>

namespace tka::detail {

/// The reductions and heuristics. None is needed for a right answer, so each has a switch
/// (Options::without) and a counter (Stats::techniques). docs/techniques.md says what each earns.
enum class Technique {
  constant_product,
  root_limit,
  parallel_limit,
  redundant_limit,
  budget_from_limit,
  lazy_limits,
  counts_as_limits,
  short_rows,
  direct_rows,
  tree_fixing,
  row_fixing,
  propagation,
  sign_steps,
  perturbation,
  cardinality_cut,
  bisection,
  meet_in_the_middle,
  branch_lists,
  subtree_lists,
  product_lists,
  regrouping,
  curve_by_segments,
  curve_corners,
  rough_segments,
  decomposition,
  feasibility,
  rounding,
  diving,
  neighbourhoods,
  expansion,
  beams,
  ranking,
  shared_lists,
  workers,
  thresholds,
  idle_options,
  shared_registers,
  slack_items,
  local_search,
  room_branching,
  alternating_directions,
};

/// In the same order.
inline constexpr std::array<std::string_view, 41> technique_names{"constant-product",
                                                                  "root-limit",
                                                                  "parallel-limit",
                                                                  "redundant-limit",
                                                                  "budget-from-limit",
                                                                  "lazy-limits",
                                                                  "counts-as-limits",
                                                                  "short-rows",
                                                                  "direct-rows",
                                                                  "tree-fixing",
                                                                  "row-fixing",
                                                                  "propagation",
                                                                  "sign-steps",
                                                                  "perturbation",
                                                                  "cardinality-cut",
                                                                  "bisection",
                                                                  "meet-in-the-middle",
                                                                  "branch-lists",
                                                                  "subtree-lists",
                                                                  "product-lists",
                                                                  "regrouping",
                                                                  "curve-by-segments",
                                                                  "curve-corners",
                                                                  "rough-segments",
                                                                  "decomposition",
                                                                  "feasibility",
                                                                  "rounding",
                                                                  "diving",
                                                                  "neighbourhoods",
                                                                  "expansion",
                                                                  "beams",
                                                                  "ranking",
                                                                  "shared-lists",
                                                                  "workers",
                                                                  "thresholds",
                                                                  "idle-options",
                                                                  "shared-registers",
                                                                  "slack-items",
                                                                  "local-search",
                                                                  "room-branching",
                                                                  "alternating-directions"};

/// A bit for each. Throws InputError for a name that is not known.
std::uint64_t techniques_named(std::span<const std::string> names);

}  // namespace tka::detail
