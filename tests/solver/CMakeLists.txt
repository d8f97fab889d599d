add_library(tka_test_constraints STATIC constraints.cpp)
tka_configure_target(tka_test_constraints)
target_link_libraries(tka_test_constraints PUBLIC tka_test_support tkac_backend)

add_executable(make_solvers make_solvers.cpp)
tka_configure_target(make_solvers)
target_link_libraries(make_solvers PRIVATE tka_test_constraints)
tka_use(make_solvers fmt)
add_custom_command(OUTPUT seeded_solvers.cpp seeded_solvers.hpp COMMAND make_solvers
                   DEPENDS make_solvers)
set_source_files_properties(${CMAKE_CURRENT_BINARY_DIR}/seeded_solvers.cpp PROPERTIES
  SKIP_UNITY_BUILD_INCLUSION ON COMPILE_OPTIONS "-O0;-Wconversion")

# The tests that count work on large inputs stand apart: under a sanitizer or QEMU they take too long.
tka_add_test(solver
  SOURCES brute_force.cpp differential_test.cpp jobs_test.cpp kernel_test.cpp large_test.cpp
          number_test.cpp pages_test.cpp plan_test.cpp replay_test.cpp scale_test.cpp
          system_test.cpp trial.cpp values_test.cpp work_test.cpp
          ${CMAKE_CURRENT_BINARY_DIR}/seeded_solvers.cpp
  LIBRARIES tka_test_constraints
  ARGS --source-file-exclude=*work_test.cpp)
tka_use(solver_test boost)
add_test(NAME work COMMAND solver_test --source-file=*work_test.cpp)

tka_add_test(core
  SOURCES envelope_test.cpp fractions_test.cpp hull_pricer_test.cpp knapsack_test.cpp lists_test.cpp
          local_search_test.cpp merger_test.cpp random_graph.cpp rational_test.cpp registers_test.cpp
          relax_test.cpp trial.cpp verifier_test.cpp
  LIBRARIES tka_test_constraints)

tka_add_test(again SOURCES again_test.cpp LIBRARIES tka_generated)
set_tests_properties(solver core PROPERTIES LABELS solver)
