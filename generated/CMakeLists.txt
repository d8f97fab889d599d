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

# parser/ holds ANTLR's output, so that a build needs no Java, and the syntax trees of std.tka, so
# that a cross build runs none of its own programs.
add_executable(tkac_embed_predicates ${PROJECT_SOURCE_DIR}/compiler/syntax/embed_predicates.cpp)
tka_configure_target(tkac_embed_predicates)
target_link_libraries(tkac_embed_predicates PRIVATE tkac_syntax)
tka_use(tkac_embed_predicates fmt)
add_custom_target(refresh_std
  COMMAND tkac_embed_predicates ../grammar/std.tka parser/std.tka.inc
  WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR})
add_custom_target(refresh_parser
  COMMAND ${CMAKE_COMMAND} "-DTOOL=${TKA_ANTLR_COMMAND}" -DFOLDER=${CMAKE_CURRENT_SOURCE_DIR}/parser
          -P ${PROJECT_SOURCE_DIR}/cmake/GenerateParser.cmake
  VERBATIM)
