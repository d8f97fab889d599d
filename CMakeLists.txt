cmake_minimum_required(VERSION 3.25)
project(tka VERSION 1.0.0 LANGUAGES CXX
        DESCRIPTION "A compiler for budgeted choices on trees")

option(TKA_BUILD_TESTS "Build the tests" ${PROJECT_IS_TOP_LEVEL})
option(TKA_WERROR "Treat warnings as errors" OFF)

include(cmake/Targets.cmake)

add_subdirectory(runtime)
add_subdirectory(compiler)
if(TKA_BUILD_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
