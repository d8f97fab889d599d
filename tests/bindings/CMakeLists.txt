# Both packages are built as users build them, but against this build of tka. The two libraries here
# are never compiled: they tell clang-tidy how to read the packages' C++.

find_package(Python3 COMPONENTS Interpreter Development.Module)
if(Python3_Development.Module_FOUND)
  tka_add_packaging_test(python test_python.py)
  add_library(python_sources OBJECT EXCLUDE_FROM_ALL
    ../../python/arrow_cells.cpp ../../python/cells.cpp ../../python/module.cpp
    ../../python/solution.cpp)
  target_compile_definitions(python_sources PRIVATE Py_LIMITED_API=0x03090000)
  target_link_libraries(python_sources PRIVATE tka::compiler Python3::Module)
  tka_configure_target(python_sources)
endif()

find_program(TKA_RSCRIPT Rscript)
if(TKA_RSCRIPT)
  execute_process(OUTPUT_VARIABLE r_headers COMMAND ${TKA_RSCRIPT} -e
    "cat(R.home('include'), system.file('include', package = 'cpp11'), sep = ';')")
  tka_add_packaging_test(r test_r.py)
  add_library(r_sources OBJECT EXCLUDE_FROM_ALL ../../r/src/calls.cpp ../../r/src/values.cpp)
  target_include_directories(r_sources SYSTEM PRIVATE ${r_headers})
  target_link_libraries(r_sources PRIVATE tka::compiler)
  tka_configure_target(r_sources)
endif()
