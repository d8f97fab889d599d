# The module and the command of the Python package, into out/. setup.py runs this.
cmake_minimum_required(VERSION 3.25)
project(tkac_python CXX)

set(CMAKE_BUILD_TYPE Release)
include(../cmake/Targets.cmake)

# With -Dtka_ROOT=PREFIX, a tka that is installed there is not compiled again.
if(tka_ROOT)
  find_package(tka REQUIRED COMPONENTS compiler tkac)
else()
  add_subdirectory(.. tka)
endif()

find_package(Python 3.10 REQUIRED COMPONENTS Interpreter Development.Module)
find_package(pybind11 2.10 REQUIRED)
pybind11_add_module(_core NO_EXTRAS arrow_cells.cpp cells.cpp module.cpp)
pybind11_strip(_core)
tka_configure_target(_core)
target_link_libraries(_core PRIVATE tka::compiler)
set_target_properties(_core PROPERTIES UNITY_BUILD ON
                                       LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/out)

add_custom_target(command ALL
  COMMAND ${CMAKE_COMMAND} -E copy $<TARGET_FILE:tka::tkac> ${PROJECT_BINARY_DIR}/out/tkac)
add_dependencies(command _core)
