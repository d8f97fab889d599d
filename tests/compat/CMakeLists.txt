# Each v* folder is frozen at its release: models, results, and generated solvers with their callers.
# Later releases must pass with these files unchanged, so mend the product, never them.

# tka_add_release(VERSION LIBRARY SOLVER...): its caller, with the old solvers and with new ones.
function(tka_add_release version library)
  configure_file(${version}/caller.cpp ${version}/caller.cpp COPYONLY)  # away from the old headers
  add_executable(old_${version} ${CMAKE_CURRENT_SOURCE_DIR}/${version}/caller.cpp)
  add_executable(new_${version} ${CMAKE_CURRENT_BINARY_DIR}/${version}/caller.cpp)
  foreach(solver IN LISTS ARGN)
    target_sources(old_${version} PRIVATE ${version}/${solver}.cpp)
    tka_add_solver(${solver} SOURCE ${version}/${solver}.tka)
    target_link_libraries(new_${version} PRIVATE ${solver})
  endforeach()
  foreach(caller IN ITEMS old_${version} new_${version})
    set_target_properties(${caller} PROPERTIES UNITY_BUILD OFF)
    target_link_libraries(${caller} PRIVATE ${library})
    add_test(NAME compat_${caller} COMMAND ${caller})
  endforeach()
endfunction()

tka_add_release(v1.0 tka::runtime fish)
tka_add_release(v1.1 tka::compiler passage reach)

tka_add_python_test(compat_commands test_commands.py)
