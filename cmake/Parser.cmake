# tkac_parser: the lexer and the parser that ANTLR makes of the grammar.

set(TKA_ANTLR_JAR "" CACHE FILEPATH "An antlr-VERSION-complete.jar, to run instead of TKA_ANTLR_TOOL")
if(TKA_ANTLR_JAR)
  find_package(Java REQUIRED COMPONENTS Runtime)
  set(antlr_tool ${Java_JAVA_EXECUTABLE} -jar ${TKA_ANTLR_JAR})
else()
  find_program(TKA_ANTLR_TOOL NAMES antlr4 antlr DOC "The ANTLR 4 parser generator")
  set(antlr_tool ${TKA_ANTLR_TOOL})
endif()
set(TKA_ANTLR_COMMAND "${antlr_tool}" CACHE INTERNAL "")

# ANTLR 4.10 changed its tables, so a later runtime cannot run the parser in generated/. It then
# takes the tool of its own version, or else the pinned runtime takes its place.
set(later_runtime_header atn/SerializedATNView.h)
find_path(TKA_ANTLR_INCLUDE_DIR antlr4-runtime.h PATH_SUFFIXES antlr4-runtime)
if(EXISTS ${TKA_ANTLR_INCLUDE_DIR}/${later_runtime_header} AND TKA_PINNED STREQUAL missing)
  block()
    set(TKA_PINNED all)
    tka_provide(antlr)
  endblock()
endif()
tka_headers_of(antlr antlr_headers)

set(own_folder ${CMAKE_CURRENT_BINARY_DIR}/tkac_parser)
set(parser_folder ${PROJECT_SOURCE_DIR}/generated/parser)
if(EXISTS ${antlr_headers}/${later_runtime_header})
  execute_process(COMMAND ${antlr_tool} OUTPUT_VARIABLE greeting ERROR_QUIET)
  if(NOT greeting MATCHES "Version 4\\.[1-9][0-9]")
    message(FATAL_ERROR
      "The ANTLR runtime in ${antlr_headers} is 4.10 or later. Configure with -DTKA_PINNED=missing "
      "to build the one that tka's parser is for. Or, with Java, give the jar of your runtime's "
      "version as -DTKA_ANTLR_JAR=PATH.")
  endif()
  set(parser_folder ${own_folder})
  set(outputs TkaLexer.cpp TkaLexer.h TkaParser.cpp TkaParser.h)
  list(TRANSFORM outputs PREPEND ${parser_folder}/)
  add_custom_command(
    OUTPUT ${outputs}
    COMMAND ${CMAKE_COMMAND} "-DTOOL=${antlr_tool}" -DFOLDER=${parser_folder}
            -P ${CMAKE_CURRENT_LIST_DIR}/GenerateParser.cmake
    DEPENDS ${PROJECT_SOURCE_DIR}/grammar/Tka.g4
    COMMENT "Generating the parser"
    VERBATIM)
endif()

# Clang rejects one header of runtime 4.9, which a generated parser does not need. The parser finds
# this copy of the umbrella header first, and the copy leaves that one out.
file(READ ${antlr_headers}/antlr4-runtime.h umbrella)
string(REPLACE "#include \"misc/InterpreterDataReader.h\"" "" umbrella "${umbrella}")
file(CONFIGURE OUTPUT ${own_folder}/antlr4-runtime.h CONTENT "@umbrella@" @ONLY)

add_library(tkac_parser STATIC ${parser_folder}/TkaLexer.cpp ${parser_folder}/TkaParser.cpp)
tka_configure_target(tkac_parser)
target_include_directories(tkac_parser SYSTEM PUBLIC
                           "$<BUILD_INTERFACE:${own_folder};${parser_folder};${antlr_headers}>")
target_link_libraries(tkac_parser PUBLIC tka::antlr)
set_target_properties(tkac_parser PROPERTIES UNITY_BUILD OFF)
