# Finds the ANTLR tool and its C++ runtime, checks that they fit, and generates parsers.

find_program(TKA_ANTLR_TOOL NAMES antlr4 antlr DOC "The ANTLR 4 parser generator")
find_path(TKA_ANTLR_INCLUDE_DIR antlr4-runtime.h PATH_SUFFIXES antlr4-runtime)
# The archive comes first: loading the shared library takes longer than a small solve.
find_library(TKA_ANTLR_LIBRARY NAMES libantlr4-runtime.a antlr4-runtime)
if(NOT TKA_ANTLR_TOOL OR NOT TKA_ANTLR_INCLUDE_DIR OR NOT TKA_ANTLR_LIBRARY)
  message(FATAL_ERROR "tkac needs the ANTLR 4 tool and its C++ runtime. On Debian, install antlr4 "
                      "and libantlr4-runtime-dev. Elsewhere, set TKA_ANTLR_TOOL, "
                      "TKA_ANTLR_INCLUDE_DIR and TKA_ANTLR_LIBRARY.")
endif()

function(tka_check_antlr_versions)
  execute_process(COMMAND ${TKA_ANTLR_TOOL} OUTPUT_VARIABLE banner ERROR_VARIABLE banner)
  if(NOT banner MATCHES "Version (4\\.[0-9]+)")
    message(FATAL_ERROR "${TKA_ANTLR_TOOL} does not run as ANTLR 4 (it needs Java):\n${banner}")
  endif()
  set(tool ${CMAKE_MATCH_1})

  # ANTLR 4.10 changed the format of the tables in a generated parser, and added Version.h.
  set(runtime "older than 4.10")
  set(fits FALSE)
  if(EXISTS ${TKA_ANTLR_INCLUDE_DIR}/Version.h)
    file(STRINGS ${TKA_ANTLR_INCLUDE_DIR}/Version.h minor REGEX "define ANTLRCPP_VERSION_MINOR")
    string(REGEX REPLACE ".*MINOR +([0-9]+).*" "4.\\1" runtime "${minor}")
    if(tool VERSION_EQUAL runtime)
      set(fits TRUE)
    endif()
  elseif(tool VERSION_GREATER_EQUAL 4.7 AND tool VERSION_LESS 4.10)
    set(fits TRUE)
  endif()
  if(NOT fits)
    message(FATAL_ERROR "The ANTLR tool (${tool}) and its C++ runtime (${runtime}) cannot work "
                        "together. Use the same version of both, or any two from 4.7 to 4.9. "
                        "Choose them with TKA_ANTLR_TOOL, TKA_ANTLR_INCLUDE_DIR and "
                        "TKA_ANTLR_LIBRARY.")
  endif()
endfunction()
tka_check_antlr_versions()

# tka_add_parser(TARGET GRAMMAR NAMESPACE): a static library of the grammar's lexer and parser.
function(tka_add_parser target grammar namespace)
  get_filename_component(name ${grammar} NAME_WE)
  set(folder ${CMAKE_CURRENT_BINARY_DIR}/${target})
  set(sources ${folder}/${name}Lexer.cpp ${folder}/${name}Parser.cpp)
  add_custom_command(
    OUTPUT ${sources} ${folder}/${name}Lexer.h ${folder}/${name}Parser.h
    COMMAND ${TKA_ANTLR_TOOL} -Dlanguage=Cpp -no-listener -Werror -package ${namespace}
            -Xexact-output-dir -o ${folder} ${grammar}
    DEPENDS ${grammar}
    COMMENT "Generating the parser of ${name}.g4"
    VERBATIM)
  # Clang rejects one header of runtime 4.9, which a generated parser does not need. The parser
  # finds this copy of the umbrella header first, and the copy leaves that one out.
  file(READ ${TKA_ANTLR_INCLUDE_DIR}/antlr4-runtime.h umbrella)
  string(REPLACE "#include \"misc/InterpreterDataReader.h\"" "" umbrella "${umbrella}")
  file(CONFIGURE OUTPUT ${folder}/antlr4-runtime.h CONTENT "@umbrella@" @ONLY)

  add_library(${target} STATIC ${sources})
  target_compile_features(${target} PUBLIC cxx_std_20)
  # Runtimes before 4.10 assign u8"" literals to std::string.
  target_compile_options(${target} PUBLIC -fno-char8_t PRIVATE -w)
  target_include_directories(${target} SYSTEM PUBLIC ${folder} ${TKA_ANTLR_INCLUDE_DIR})
  target_link_libraries(${target} PUBLIC ${TKA_ANTLR_LIBRARY})
  set_target_properties(${target} PROPERTIES POSITION_INDEPENDENT_CODE ON UNITY_BUILD OFF
                                             EXPORT_COMPILE_COMMANDS OFF)
  # Those runtimes also draw on libuuid, which an archive does not bring along.
  find_library(TKA_UUID_LIBRARY NAMES libuuid.a uuid)
  if(TKA_UUID_LIBRARY)
    target_link_libraries(${target} PUBLIC ${TKA_UUID_LIBRARY})
  endif()
endfunction()
