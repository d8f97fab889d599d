# The system's Python is the one that has the system's packages.
if(NOT Python3_ROOT_DIR)
  set(Python3_ROOT_DIR /usr)
endif()
find_package(Python3 3.9 REQUIRED COMPONENTS Interpreter)

# tka_add_python_test(NAME FILE): a unittest module that runs whole programs; see harness.py.
function(tka_add_python_test name file)
  set(tests ${PROJECT_SOURCE_DIR}/tests)
  add_test(NAME ${name} COMMAND Python3::Interpreter -B -m unittest ${file}
           WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR})
  set_tests_properties(${name} PROPERTIES
    ENVIRONMENT "TKAC=$<TARGET_FILE:tkac>;PYTHONPATH=${tests}:${tests}/packaging")
endfunction()

add_library(tka_test_main OBJECT main.cpp)
tka_configure_target(tka_test_main)
tka_headers_of(doctest doctest_headers)
target_include_directories(tka_test_main SYSTEM PUBLIC ${doctest_headers})
if(CMAKE_CXX_COMPILER_ID MATCHES Clang AND CMAKE_CXX_COMPILER_VERSION VERSION_GREATER_EQUAL 22)
  target_compile_options(tka_test_main PUBLIC -Wno-c2y-extensions)  # doctest uses __COUNTER__
endif()

# tka_add_test(NAME SOURCES file... LIBRARIES target... [ARGS word...]): one doctest program, one
# CTest test.
function(tka_add_test name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "" "SOURCES;LIBRARIES;ARGS")
  add_executable(${name}_test ${arg_SOURCES})
  tka_configure_target(${name}_test)
  target_include_directories(${name}_test PRIVATE
    ${PROJECT_SOURCE_DIR}/tests ${PROJECT_SOURCE_DIR}/runtime ${PROJECT_SOURCE_DIR}/compiler)
  # The tests' own code takes longer to optimise than to run.
  target_compile_options(${name}_test PRIVATE $<$<CONFIG:Release>:-O1>)
  target_compile_definitions(${name}_test PRIVATE TKA_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
  target_link_libraries(${name}_test PRIVATE tka_test_main ${arg_LIBRARIES})
  add_test(NAME ${name} COMMAND ${name}_test ${arg_ARGS})
endfunction()

# A cross build has these, which run under its emulator.
add_subdirectory(formats)
add_subdirectory(facade)
add_subdirectory(support)
add_subdirectory(compiler)
add_subdirectory(solver)
if(CMAKE_CROSSCOMPILING)
  return()
endif()

tka_add_python_test(layers test_layers.py)
tka_add_python_test(generated test_generated.py)
add_dependencies(logic_test tkac_embed_predicates)
list(JOIN TKA_ANTLR_COMMAND "|" antlr_command)
set_property(TEST generated APPEND PROPERTY ENVIRONMENT CMAKE_COMMAND=${CMAKE_COMMAND}
             "ANTLR=${antlr_command}" EMBED_PREDICATES=$<TARGET_FILE:tkac_embed_predicates>)
add_subdirectory(fuzz)
add_subdirectory(command)
add_subdirectory(compat)
add_subdirectory(examples)
add_subdirectory(models)
add_subdirectory(packaging)
add_subdirectory(bindings)
add_subdirectory(pictures)

# The tests of the solver itself, which CI also runs under sanitizers.
add_custom_target(solver_tests DEPENDS tkac core_test solver_test model_solvers)
