# find_package(tka [COMPONENTS cli compiler tkac]) gives tka::runtime and tka_add_solver, and also
# tka::cli, tka::compiler and tka::tkac where they were installed.
include(CMakeFindDependencyMacro)

find_dependency(Threads)
include("${CMAKE_CURRENT_LIST_DIR}/tkaRuntimeTargets.cmake")
foreach(tka_part IN ITEMS Cli Compiler Command)
  include("${CMAKE_CURRENT_LIST_DIR}/tka${tka_part}Targets.cmake" OPTIONAL)
endforeach()
include("${CMAKE_CURRENT_LIST_DIR}/TkaAddSolver.cmake")

foreach(tka_component IN LISTS tka_FIND_COMPONENTS)
  if(tka_FIND_REQUIRED_${tka_component} AND NOT TARGET tka::${tka_component})
    set(tka_FOUND FALSE)
    set(tka_NOT_FOUND_MESSAGE "tka::${tka_component} is not installed")
  endif()
endforeach()
