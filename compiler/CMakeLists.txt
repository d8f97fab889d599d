# tkac_logic: from the text of a constraint to its minimal automaton, and the tools on that.

include(${PROJECT_SOURCE_DIR}/cmake/Parser.cmake)

# The only code that sees ANTLR.
add_library(tkac_syntax STATIC
  source/diagnostics.cpp source/source_file.cpp
  syntax/build_expression.cpp syntax/build_statement.cpp syntax/describe_failure.cpp
  syntax/keywords.cpp syntax/parse.cpp)
tka_configure_target(tkac_syntax)
target_include_directories(tkac_syntax
  PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}> PRIVATE ${PROJECT_SOURCE_DIR}/runtime)
target_link_libraries(tkac_syntax PUBLIC tka::runtime PRIVATE tkac_parser)
tka_use(tkac_syntax fmt)

add_library(tkac_logic STATIC
  formula/declarations.cpp formula/expressions.cpp formula/lift_counts.cpp formula/load.cpp
  formula/lower.cpp formula/modules.cpp formula/resolve_comparison.cpp formula/resolve_formula.cpp
  formula/resolve_number.cpp formula/resolve_rules.cpp formula/resolve_value.cpp formula/scope.cpp
  formula/separate.cpp formula/shapes.cpp formula/standard_library.cpp formula/term.cpp
  formula/total_writer.cpp
  automaton/atoms.cpp automaton/build_machine.cpp automaton/compile.cpp automaton/diagram.cpp
  automaton/explore.cpp automaton/inclusion.cpp automaton/minimise.cpp automaton/pieces.cpp
  automaton/product.cpp automaton/project.cpp automaton/rules.cpp automaton/state_names.cpp
  automaton/translate.cpp
  verify/check.cpp verify/describe_difference.cpp verify/equiv.cpp verify/smallest_forest.cpp
  verify/tied_sets.cpp
  explain/declarations.cpp explain/guard.cpp explain/picture.cpp
  explain/print_rules.cpp explain/regex.cpp explain/top_down.cpp explain/explain.cpp)
tka_configure_target(tkac_logic)
target_include_directories(tkac_logic
  PUBLIC "$<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR};${PROJECT_SOURCE_DIR}/runtime>"
  PRIVATE ${PROJECT_SOURCE_DIR}/generated/parser)
target_link_libraries(tkac_logic PUBLIC tka::runtime PRIVATE tkac_syntax)
tka_use(tkac_logic fmt json)

# tkac_backend: from the minimal automaton to a plan, and from the plan to C++.
add_library(tkac_backend STATIC
  plan/cheapest_machine.cpp plan/cost.cpp plan/cover.cpp plan/linked_program.cpp plan/merge.cpp
  plan/schedule.cpp plan/states.cpp
  emit/emit.cpp emit/interface.cpp emit/listing.cpp emit/model.cpp emit/names.cpp
  emit/pricing.cpp emit/steps.cpp
  milp/formulate.cpp milp/milp_builder.cpp milp/register_rows.cpp milp/write_milp.cpp)
tka_configure_target(tkac_backend)
target_include_directories(tkac_backend PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>)
target_link_libraries(tkac_backend PUBLIC tkac_logic)
tka_use(tkac_backend boost fmt)

# tka::compiler: all of that behind one public header.
add_library(tka_compiler STATIC
  facade/compilation.cpp facade/graphs.cpp facade/model.cpp facade/saved_solution.cpp
  facade/solution.cpp facade/solved_tree.cpp)
add_library(tka::compiler ALIAS tka_compiler)
tka_configure_target(tka_compiler)
target_include_directories(tka_compiler PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>)
target_link_libraries(tka_compiler PUBLIC tka_runtime PRIVATE tkac_backend tka_cli)
tka_use(tka_compiler fmt json)

add_subdirectory(driver)
