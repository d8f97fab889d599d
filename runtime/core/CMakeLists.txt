find_package(hwy REQUIRED)
find_package(TBB REQUIRED)

add_library(tka_runtime STATIC
  curried.cpp number.cpp solve.cpp tree.cpp
  bound/branch.cpp bound/by_bounds.cpp bound/core.cpp bound/counts.cpp bound/dual.cpp
  bound/finish.cpp bound/graph.cpp bound/members.cpp bound/pricer.cpp
  bound/pruned_lists.cpp bound/search.cpp
  lists/by_lists.cpp lists/merger.cpp lists/table.cpp lists/trails.cpp
  model/available_memory.cpp model/goal.cpp model/governor.cpp model/instance.cpp model/pages.cpp
  model/problem.cpp model/rules.cpp model/scale.cpp model/tally.cpp
  rows/algebra.cpp rows/axis.cpp rows/by_rows.cpp rows/each.cpp rows/hlrec.cpp rows/kernel.cpp
  rows/lights.cpp rows/moves.cpp rows/pool.cpp rows/rec.cpp rows/tape.cpp rows/trace.cpp
  rows/wavefront.cpp
  strategy/aftermath.cpp strategy/approximate.cpp strategy/exact.cpp)
add_library(tka::runtime ALIAS tka_runtime)
tka_configure_target(tka_runtime)
target_include_directories(tka_runtime
  PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/runtime/include>
  PRIVATE ${PROJECT_SOURCE_DIR}/runtime)
target_link_libraries(tka_runtime PRIVATE TBB::tbb)

# Only Highway's headers are used; rows/kernel.cpp says why. That file includes itself.
target_include_directories(tka_runtime SYSTEM PRIVATE
  $<TARGET_PROPERTY:hwy::hwy,INTERFACE_INCLUDE_DIRECTORIES>)
set_source_files_properties(rows/kernel.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
