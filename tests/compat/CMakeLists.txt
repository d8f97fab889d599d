# Each v* folder is frozen at its release: the examples, a result, and a generated solver with its
# caller. Later releases must pass with these files unchanged, so mend the product, never them.
add_executable(compat_caller v1.0/caller.cpp v1.0/fish.cpp)
set_target_properties(compat_caller PROPERTIES UNITY_BUILD OFF)
target_link_libraries(compat_caller PRIVATE tka::runtime)
add_test(NAME compat_old_solver COMMAND compat_caller)

tka_add_solver(fish SOURCE v1.0/fish.tka)
configure_file(v1.0/caller.cpp caller.cpp COPYONLY)  # away from the old header
add_executable(compat_new_caller ${CMAKE_CURRENT_BINARY_DIR}/caller.cpp)
target_link_libraries(compat_new_caller PRIVATE fish)
set_target_properties(compat_new_caller PROPERTIES UNITY_BUILD OFF)
add_test(NAME compat_new_solver COMMAND compat_new_caller)

tka_add_python_test(compat_commands test_commands.py)
