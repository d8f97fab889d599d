# Finds the ANTLR tool and its C++ runtime, checks that they fit, and generates parsers.

set(TKA_ANTLR_JAR "" CACHE FILEPATH "An antlr-VERSION-complete.jar, to run instead of TKA_ANTLR_TOOL")
if(TKA_ANTLR_JAR)
  find_package(Java REQUIRED COMPONENTS Runtime)
  set(antlr_command ${Java_JAVA_EXECUTABLE} -jar ${TKA_ANTLR_JAR})
else()
  find_program(TKA_ANTLR_TOOL NAMES antlr4 antlr DOC "The ANTLR 4 parser generator")
  set(antlr_command ${TKA_ANTLR_TOOL})
endif()
find_path(TKA_ANTLR_INCLUDE_DIR antlr4-runtime.h PATH_SUFFIXES antlr4-runtime)
# The archive comes first: loading the shared library takes longer than a small solve.
find_library(TKA_ANTLR_LIBRARY NAMES libantlr4-runtime.a antlr4-runtime)
if(NOT antlr_command OR NOT TKA_ANTLR_INCLUDE_DIR OR NOT TKA_ANTLR_LIBRARY)
  message(FATAL_ERROR "tkac needs the ANTLR 4 tool and its C++ runtime. On Debian, install antlr4 "
                      "and libantlr4-runtime-dev. Elsewhere, set TKA_ANTLR_TOOL or TKA_ANTLR_JAR, "
                      "TKA_ANTLR_INCLUDE_DIR and TKA_ANTLR_LIBRARY.")
endif()
set(antlr_libraries ${TKA_ANTLR_LIBRARY})
# Runtimes before 4.10 draw on libuuid, which an archive does not bring along.
find_library(TKA_UUID_LIBRARY NAMES libuuid.a uuid)
if(TKA_UUID_LIBRARY)
  list(APPEND antlr_libraries ${TKA_UUID_LIBRARY})
endif()
# An archive is seldom built to go into a shared library, such as a module of Python or R.
string(REGEX REPLACE "\\.a$" "${CMAKE_SHARED_LIBRARY_SUFFIX}" antlr_for_modules ${TKA_ANTLR_LIBRARY})
if(NOT EXISTS ${antlr_for_modules})
  set(antlr_for_modules ${antlr_libraries})
endif()
list(APPEND antlr_command -Dlanguage=Cpp -no-listener -Werror -Xexact-output-dir)

# Clang rejects one header of runtime 4.9, which a generated parser does not need. The parser finds
# this copy of the umbrella header first, and the copy leaves that one out.
function(tka_copy_antlr_umbrella folder)
  file(READ ${TKA_ANTLR_INCLUDE_DIR}/antlr4-runtime.h umbrella)
  string(REPLACE "#include \"misc/InterpreterDataReader.h\"" "" umbrella "${umbrella}")
  file(CONFIGURE OUTPUT ${folder}/antlr4-runtime.h CONTENT "@umbrella@" @ONLY)
endfunction()

# Version numbers do not tell which pairs work, so this builds a small parser and runs it.
function(tka_check_antlr_pair)
  set(pair "${antlr_command};${TKA_ANTLR_INCLUDE_DIR};${TKA_ANTLR_LIBRARY}")
  if(pair STREQUAL TKA_ANTLR_CHECKED_PAIR OR CMAKE_CROSSCOMPILING)
    return()
  endif()
  set(probe ${CMAKE_CURRENT_FUNCTION_LIST_DIR}/antlr_probe)
  set(folder ${CMAKE_CURRENT_BINARY_DIR}/antlr_probe)
  execute_process(COMMAND ${antlr_command} -o ${folder} ${probe}/Probe.g4
                  RESULT_VARIABLE status OUTPUT_VARIABLE log ERROR_VARIABLE log)
  if(NOT status EQUAL 0)
    message(FATAL_ERROR "The ANTLR tool does not run (it needs Java, and version 4.7 or later): "
                        "${status}\n${log}")
  endif()
  tka_copy_antlr_umbrella(${folder})
  try_run(status builds
    SOURCES ${probe}/main.cxx ${folder}/ProbeLexer.cpp ${folder}/ProbeParser.cpp
    NO_CACHE CXX_STANDARD 20 COMPILE_DEFINITIONS -fno-char8_t -w
    CMAKE_FLAGS "-DINCLUDE_DIRECTORIES=${folder};${TKA_ANTLR_INCLUDE_DIR}"
    LINK_LIBRARIES ${antlr_libraries}
    COMPILE_OUTPUT_VARIABLE log RUN_OUTPUT_VARIABLE run_log)
  if(NOT builds OR NOT status EQUAL 0)
    file(WRITE ${folder}/log.txt "${log}\n${run_log}")
    message(FATAL_ERROR
      "A parser from this ANTLR tool does not work with the C++ runtime in "
      "${TKA_ANTLR_INCLUDE_DIR}; ${folder}/log.txt says why. ANTLR 4.10 changed its tables, so no "
      "pair from both sides of that version works. Fetch the antlr-VERSION-complete.jar of your "
      "runtime's version from antlr.org, and configure with -DTKA_ANTLR_JAR=/its/path.")
  endif()
  set(TKA_ANTLR_CHECKED_PAIR "${pair}" CACHE INTERNAL "")
endfunction()
tka_check_antlr_pair()

# tka_add_parser(TARGET GRAMMAR NAMESPACE): a static library of the grammar's lexer and parser.
function(tka_add_parser target grammar namespace)
  get_filename_component(name ${grammar} NAME_WE)
  set(folder ${CMAKE_CURRENT_BINARY_DIR}/${target})
  set(sources ${folder}/${name}Lexer.cpp ${folder}/${name}Parser.cpp)
  add_custom_command(
    OUTPUT ${sources} ${folder}/${name}Lexer.h ${folder}/${name}Parser.h
    COMMAND ${antlr_command} -package ${namespace} -o ${folder} ${grammar}
    DEPENDS ${grammar}
    COMMENT "Generating the parser of ${name}.g4"
    VERBATIM)
  tka_copy_antlr_umbrella(${folder})

  add_library(${target} STATIC ${sources})
  target_compile_features(${target} PUBLIC cxx_std_20)
  # Runtimes before 4.10 assign u8"" literals to std::string.
  target_compile_options(${target} PUBLIC $<BUILD_INTERFACE:-fno-char8_t> PRIVATE -w)
  target_include_directories(${target} SYSTEM PUBLIC
                             "$<BUILD_INTERFACE:${folder};${TKA_ANTLR_INCLUDE_DIR}>")
  set(is_program $<STREQUAL:$<TARGET_PROPERTY:TYPE>,EXECUTABLE>)
  list(TRANSFORM antlr_libraries REPLACE ".+" "$<${is_program}:\\0>")
  list(TRANSFORM antlr_for_modules REPLACE ".+" "$<$<NOT:${is_program}>:\\0>")
  target_link_libraries(${target} INTERFACE ${antlr_libraries} ${antlr_for_modules})
  set_target_properties(${target} PROPERTIES POSITION_INDEPENDENT_CODE ON UNITY_BUILD OFF
                                             EXPORT_COMPILE_COMMANDS OFF)
endfunction()
