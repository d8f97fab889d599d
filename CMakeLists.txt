cmake_minimum_required(VERSION 3.25)
project(tka VERSION 1.0.0 LANGUAGES CXX
        DESCRIPTION "A compiler for budgeted choices on trees")

option(TKA_RUNTIME_ONLY "Build only tka::runtime, which needs no Java, ANTLR or Boost" OFF)
set(TKA_HOST_TKAC "" CACHE FILEPATH "A tkac that runs on this machine, to use instead of building one")
option(TKA_BUILD_TESTS "Build the tests" ${PROJECT_IS_TOP_LEVEL})
option(TKA_INSTALL "Add the install rules" ${PROJECT_IS_TOP_LEVEL})
option(TKA_WERROR "Treat warnings as errors" OFF)

get_property(multi_config GLOBAL PROPERTY GENERATOR_IS_MULTI_CONFIG)
if(PROJECT_IS_TOP_LEVEL AND NOT multi_config AND NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "The build type" FORCE)
endif()

include(GNUInstallDirs)
include(cmake/Targets.cmake)
include(cmake/TkaAddSolver.cmake)

add_subdirectory(runtime)
if(NOT TKA_RUNTIME_ONLY AND NOT TKA_HOST_TKAC)
  add_subdirectory(compiler)
  if(TKA_BUILD_TESTS)
    enable_testing()
    add_subdirectory(tests)
  endif()
endif()
