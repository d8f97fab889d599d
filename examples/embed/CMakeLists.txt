cmake_minimum_required(VERSION 3.25)
project(embed LANGUAGES CXX)

set(TKA_GIT_URL "" CACHE STRING "Fetch and build tka from here, instead of using an installed one")
if(TKA_GIT_URL)
  include(FetchContent)
  FetchContent_Declare(tka GIT_REPOSITORY "${TKA_GIT_URL}" GIT_TAG main)
  FetchContent_MakeAvailable(tka)
else()
  find_package(tka 1.0 REQUIRED)
endif()

# A library with the header upgrades.hpp, and a program that calls it.
tka_add_solver(upgrades SOURCE upgrades.tka DEFINES crews=1)
add_executable(planner planner.cpp)
target_link_libraries(planner PRIVATE upgrades)

# The same constraint as a command that reads tree files.
tka_add_solver(upgrades_cli SOURCE upgrades.tka DEFINES crews=1 MAIN)
