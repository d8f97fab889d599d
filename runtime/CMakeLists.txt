find_package(Threads REQUIRED)

add_library(tka_runtime STATIC
  base/assert.cpp base/cell_text.cpp base/fractions.cpp base/interval.cpp base/lazy_fraction.cpp
  base/files.cpp base/number.cpp base/pages.cpp base/rational.cpp base/result.cpp
  base/system.cpp base/wide.cpp
  core/control/jobs.cpp core/control/memory_limit.cpp core/control/techniques.cpp
  core/control/thread_pool.cpp
  core/tree/curried.cpp core/tree/tree.cpp
  core/kernel/kernel.cpp
  core/input/batch.cpp core/input/dependence.cpp core/input/evaluator.cpp
  core/input/groups.cpp core/input/labelled_request.cpp core/input/nearest.cpp core/input/relations.cpp core/input/request.cpp
  core/verify/acceptor.cpp core/verify/assess.cpp core/verify/run_sets.cpp
  core/verify/total.cpp core/verify/verifier.cpp
  core/model/choices.cpp core/model/counters.cpp core/model/incumbent.cpp core/model/instance.cpp
  core/model/idle_options.cpp core/model/ranking.cpp core/model/rules.cpp
  core/model/side_constraints.cpp
  core/presolve/account_units.cpp core/presolve/activity.cpp core/presolve/constant_products.cpp
  core/presolve/exact_account.cpp core/presolve/form.cpp core/presolve/linear_model.cpp
  core/presolve/linearised.cpp core/presolve/presolve.cpp core/presolve/problem.cpp
  core/presolve/profits.cpp core/presolve/scaled_limits.cpp core/presolve/scale.cpp
  core/presolve/scaled_form.cpp core/presolve/scaled_registers.cpp core/presolve/register_extent.cpp
  core/presolve/register_sum.cpp core/presolve/register_terms.cpp core/presolve/total_terms.cpp
  core/presolve/shared_coverage.cpp
  core/graph/edge_choices.cpp core/graph/graph_builder_registers.cpp core/graph/modes.cpp core/graph/register_ranges.cpp
  core/graph/graph.cpp core/graph/graph_builder.cpp core/graph/option_graph.cpp core/graph/propagation.cpp
  core/graph/decided_subtrees.cpp core/graph/exchanges.cpp
  core/graph/marked_graph.cpp core/graph/ranges.cpp core/graph/shared_room.cpp
  core/graph/slack_items.cpp
  core/graph/trails.cpp core/graph/unfold.cpp
  core/labels/beam.cpp core/labels/box_tree.cpp core/labels/dense_sums.cpp
  core/labels/use_vectors.cpp core/labels/merger.cpp core/labels/point_sets.cpp
  core/labels/penalty_bounds.cpp core/labels/register_labels.cpp
  core/relax/alternation.cpp core/relax/decomposition.cpp core/relax/knapsack.cpp core/relax/subgradient.cpp
  core/relax/whole_limits.cpp
  core/relax/hull_pricer.cpp core/relax/hulls.cpp core/relax/register_pricer.cpp
  core/relax/priced_registers.cpp
  core/relax/dual.cpp core/relax/expansion.cpp core/relax/master.cpp core/relax/option_bounds.cpp
  core/relax/pricer.cpp core/relax/share_beam.cpp core/relax/shares.cpp core/relax/tree_pricer.cpp
  core/search/bounder.cpp core/search/brancher.cpp core/search/primal.cpp
  core/search/branch.cpp core/search/cardinality.cpp core/search/core.cpp
  core/search/core_solver.cpp core/search/perturbation.cpp core/search/list_builder.cpp
  core/search/lists.cpp core/search/local_search.cpp core/search/weighted_rows.cpp
  core/search/neighbourhoods.cpp core/search/open_nodes.cpp
  core/search/register_lists.cpp core/search/regroup.cpp core/search/search.cpp
  core/search/marked_lists.cpp core/search/marked_search.cpp core/search/omissions.cpp
  core/search/search_instance.cpp core/search/thresholds.cpp core/search/tree_fixing.cpp
  core/search/workers.cpp
  core/paper/by_lists.cpp core/paper/table.cpp
  core/rows/algebra.cpp core/rows/axis.cpp core/rows/by_rows.cpp core/rows/divide.cpp
  core/rows/each.cpp core/rows/forced_ways.cpp core/rows/hlrec.cpp core/rows/light_subtrees.cpp
  core/rows/moves.cpp core/rows/pool.cpp core/rows/rec.cpp core/rows/short_replay.cpp
  core/rows/short_rows.cpp
  core/rows/sparse_rows.cpp core/rows/tape.cpp core/rows/trace.cpp core/rows/wavefront.cpp
  core/query/curve_corners.cpp core/query/curve_part.cpp core/query/direct_rows.cpp
  core/query/check_options.cpp core/query/curve.cpp core/query/each.cpp core/query/frontier.cpp
  core/query/idle_members.cpp core/query/least_capacity.cpp core/query/lightest.cpp
  core/query/importance.cpp core/query/misses.cpp core/query/plans.cpp
  core/query/maximise.cpp core/query/optimiser.cpp core/query/paper_methods.cpp core/query/solve.cpp)
add_library(tka::runtime ALIAS tka_runtime)
tka_configure_target(tka_runtime)
target_include_directories(tka_runtime
  PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>
  PRIVATE ${CMAKE_CURRENT_SOURCE_DIR})
# This keeps the macros of <windows.h> out of the other files.
set_source_files_properties(base/system.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
target_link_libraries(tka_runtime PRIVATE Threads::Threads)
tka_use(tka_runtime boost highway)

# Only Highway's headers are used; core/kernel/kernel.cpp says why. That file includes itself.
set_source_files_properties(core/kernel/kernel.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
# tka's file names are UTF-8, which std::filesystem::path reads as another encoding in GCC 12.
if(MINGW AND CMAKE_CXX_COMPILER_ID STREQUAL GNU AND CMAKE_CXX_COMPILER_VERSION VERSION_LESS 13)
  message(WARNING "With this MinGW, tka may fail to open files whose names are not ASCII. Use GCC 13 or later.")
endif()
# On Windows, GCC spills wide vectors to a stack that it has not aligned for them (its bug 54412).
if(MINGW AND CMAKE_CXX_COMPILER_ID STREQUAL GNU)
  set_property(SOURCE core/kernel/kernel.cpp PROPERTY COMPILE_OPTIONS -Wa,-muse-unaligned-vector-move)
endif()

if(NOT TKA_RUNTIME_ONLY)
  add_subdirectory(formats)
  add_subdirectory(pictures)
  add_subdirectory(command)
endif()
