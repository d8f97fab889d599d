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

find_package(Python 3.9 REQUIRED COMPONENTS Interpreter Development.Module)
Python_add_library(_core MODULE arrow_cells.cpp cells.cpp module.cpp solution.cpp)
tka_configure_target(_core)
target_compile_definitions(_core PRIVATE Py_LIMITED_API=0x03090000)
target_link_libraries(_core PRIVATE tka::compiler)
set_target_properties(_core PROPERTIES UNITY_BUILD ON CXX_VISIBILITY_PRESET hidden SUFFIX .module
                                       LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/out)
if(LINUX)
  # Another module's Expat or C++ library must not take the place of those inside this one.
  target_link_options(_core PRIVATE -s LINKER:--exclude-libs,ALL)
endif()

add_custom_target(command ALL
  COMMAND ${CMAKE_COMMAND} -E copy $<TARGET_FILE:tka::tkac> ${PROJECT_BINARY_DIR}/out/tkac)
add_dependencies(command _core)
