# tkac's output for the paper's three constraints, checked in so that it can be read and so that a
# change to the compiler shows in a diff.
set(constraints independent precedence connectivity)

list(TRANSFORM constraints APPEND .cpp OUTPUT_VARIABLE sources)
add_library(tka_generated STATIC ${sources})
tka_configure_target(tka_generated)
set_target_properties(tka_generated PROPERTIES UNITY_BUILD OFF)
target_include_directories(tka_generated PUBLIC .)
target_link_libraries(tka_generated PUBLIC tka_runtime)

set(commands "")
foreach(name IN LISTS constraints)
  list(APPEND commands COMMAND tkac ${name}.tka -o ${name}.cpp)
endforeach()
add_custom_target(refresh_generated ${commands} WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR})
