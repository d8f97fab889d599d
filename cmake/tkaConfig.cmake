# find_package(tka [COMPONENTS cli compiler tkac]) gives tka::runtime and tka_add_solver, and also
# tka::cli, tka::compiler and tka::tkac where they were installed.
include(CMakeFindDependencyMacro)

find_dependency(Threads)
include("${CMAKE_CURRENT_LIST_DIR}/tkaRuntimeTargets.cmake")
include("${CMAKE_CURRENT_LIST_DIR}/tkaCommandTargets.cmake" OPTIONAL)
include("${CMAKE_CURRENT_LIST_DIR}/TkaAddSolver.cmake")

# A project that only embeds solvers must configure without fmt.
if(EXISTS "${CMAKE_CURRENT_LIST_DIR}/tkaCliTargets.cmake")
  find_package(fmt QUIET)
  if(TARGET fmt::fmt)
    include("${CMAKE_CURRENT_LIST_DIR}/tkaCliTargets.cmake")
    include("${CMAKE_CURRENT_LIST_DIR}/tkaCompilerTargets.cmake" OPTIONAL)
  endif()
endif()

foreach(tka_component IN LISTS tka_FIND_COMPONENTS)
  if(tka_FIND_REQUIRED_${tka_component} AND NOT TARGET tka::${tka_component})
    set(tka_FOUND FALSE)
    set(tka_NOT_FOUND_MESSAGE "tka::${tka_component} is not installed, or lacks a library")
  endif()
endforeach()
