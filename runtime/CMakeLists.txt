find_package(hwy REQUIRED)
find_package(Threads REQUIRED)
# Of Boost, the runtime takes one library that is headers alone.
find_path(TKA_MULTIPRECISION_INCLUDE_DIR boost/multiprecision/cpp_int.hpp
          HINTS ${Boost_INCLUDE_DIRS} ${BOOST_ROOT} PATH_SUFFIXES include REQUIRED)

add_library(tka_runtime STATIC
  base/assert.cpp base/interval.cpp base/lazy_fraction.cpp
  base/number.cpp base/pages.cpp base/rational.cpp base/result.cpp base/system.cpp base/wide.cpp
  core/control/memory_limit.cpp
  core/tree/curried.cpp core/tree/tree.cpp
  core/kernel/kernel.cpp
  core/simplex/master.cpp
  core/model/counters.cpp core/model/instance.cpp core/model/rounding.cpp core/model/rules.cpp
  core/verify/assess.cpp core/data/choices.cpp core/input/dependence.cpp core/input/evaluator.cpp
  core/input/labelled_request.cpp core/data/letters.cpp core/data/linear_model.cpp
  core/data/linearised.cpp core/input/relations.cpp core/input/request.cpp
  core/limits/box_tree.cpp core/limits/branch.cpp core/limits/build_graph.cpp core/limits/dual.cpp
  core/limits/expansion.cpp core/limits/graph.cpp core/limits/list_builder.cpp
  core/limits/lists.cpp core/limits/merge_order.cpp core/limits/pareto.cpp core/limits/pricer.cpp
  core/limits/probes.cpp core/limits/ranges.cpp core/limits/search.cpp core/limits/shares.cpp
  core/verify/acceptor.cpp core/verify/verifier.cpp core/numbers/exact_profit.cpp
  core/numbers/computed_problem.cpp core/numbers/limited_problem.cpp core/numbers/problem.cpp
  core/numbers/real_profits.cpp core/numbers/resource_row.cpp core/numbers/scale.cpp
  core/numbers/scaled_amounts.cpp core/numbers/scaled_form.cpp
  core/lists/by_lists.cpp core/lists/dense_sums.cpp core/lists/merger.cpp core/lists/table.cpp
  core/lists/trails.cpp
  core/bound/beam.cpp core/bound/branch.cpp core/bound/build_graph.cpp
  core/bound/by_bounds.cpp core/bound/core.cpp core/bound/counts.cpp
  core/bound/curve.cpp core/bound/layered_pricer.cpp core/bound/spine.cpp
  core/bound/dual.cpp core/bound/finish.cpp core/bound/graph.cpp core/bound/members.cpp
  core/bound/option_bounds.cpp core/bound/option_graph.cpp core/bound/presolve.cpp
  core/bound/pricer.cpp core/bound/pruned_lists.cpp core/bound/relaxation.cpp
  core/bound/search.cpp core/bound/tree_dual.cpp core/bound/tree_pricer.cpp
  core/bound/wide_search.cpp
  core/rows/algebra.cpp core/rows/axis.cpp core/rows/by_rows.cpp core/rows/each.cpp
  core/rows/forced_ways.cpp core/rows/hlrec.cpp core/rows/light_subtrees.cpp core/rows/moves.cpp
  core/rows/pool.cpp core/rows/rec.cpp core/rows/short_rows.cpp core/rows/tape.cpp
  core/rows/divide.cpp core/rows/sparse_rows.cpp core/rows/trace.cpp core/rows/wavefront.cpp
  core/strategy/approximate.cpp core/strategy/by_limits.cpp core/strategy/exact.cpp
  core/strategy/frontier_by_limits.cpp core/strategy/idle_members.cpp
  core/strategy/frontier.cpp core/strategy/limit_searches.cpp core/strategy/wide.cpp
  core/solve/check_options.cpp core/solve/least_capacity.cpp core/solve/one_budget.cpp
  core/solve/several_limits.cpp core/solve/solve.cpp)
add_library(tka::runtime ALIAS tka_runtime)
tka_configure_target(tka_runtime)
target_include_directories(tka_runtime
  PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>
  PRIVATE ${CMAKE_CURRENT_SOURCE_DIR})
target_link_libraries(tka_runtime PRIVATE Threads::Threads)
# Without this, Boost before 1.81 names std::unary_function, which libc++ no longer has.
set_property(SOURCE base/wide.cpp PROPERTY COMPILE_DEFINITIONS BOOST_NO_CXX98_FUNCTION_BASE)

# Only Highway's headers are used; core/kernel/kernel.cpp says why. That file includes itself.
target_include_directories(tka_runtime SYSTEM PRIVATE ${TKA_MULTIPRECISION_INCLUDE_DIR}
  $<TARGET_PROPERTY:hwy::hwy,INTERFACE_INCLUDE_DIRECTORIES>)
set_source_files_properties(core/kernel/kernel.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)

if(NOT TKA_RUNTIME_ONLY)
  add_subdirectory(formats)
  add_subdirectory(pictures)
  add_subdirectory(command)
endif()
