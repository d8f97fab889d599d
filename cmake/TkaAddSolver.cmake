cmake_policy(PUSH)
cmake_policy(VERSION 3.21...3.25)

# tka_add_solver(NAME SOURCE file.tka [MAIN] [NAMESPACE ns] [MAX_STATES n]
#                [DEFINES name=value...] [IMPORT_DIRECTORIES folder...])
#
# Compiles a constraint into the static library NAME, whose header is NAME.hpp, or with MAIN into
# the executable NAME. Editing the file, or one that it imports, regenerates the solver.
function(tka_add_solver name)
  cmake_parse_arguments(PARSE_ARGV 1 arg
    "MAIN" "SOURCE;NAMESPACE;MAX_STATES" "DEFINES;IMPORT_DIRECTORIES")
  if(DEFINED arg_UNPARSED_ARGUMENTS)
    message(FATAL_ERROR "tka_add_solver(${name}): unknown arguments: ${arg_UNPARSED_ARGUMENTS}")
  endif()
  if(NOT DEFINED arg_SOURCE)
    message(FATAL_ERROR "tka_add_solver(${name}): name the constraint with SOURCE file.tka")
  endif()
  if(arg_MAIN AND tka_cli_LACKS)
    message(FATAL_ERROR "tka_add_solver(${name}): MAIN needs tka::cli, which needs the library "
                        "${tka_cli_LACKS}; install that")
  elseif(arg_MAIN AND NOT TARGET tka::cli)
    message(FATAL_ERROR "tka_add_solver(${name}): MAIN needs tka::cli, which is missing: this tka "
                        "was built with TKA_RUNTIME_ONLY")
  endif()

  if(TKA_HOST_TKAC)
    set(tkac "${TKA_HOST_TKAC}")
  elseif(NOT TARGET tka::tkac)
    message(FATAL_ERROR "tka_add_solver(${name}): this tka has no compiler; "
                        "set TKA_HOST_TKAC to the path of a tkac")
  elseif(CMAKE_CROSSCOMPILING)
    message(FATAL_ERROR "tka_add_solver(${name}): when cross-compiling, "
                        "set TKA_HOST_TKAC to a tkac that runs on this machine")
  else()
    set(tkac "$<TARGET_FILE:tka::tkac>")
  endif()

  set(flags "")
  if(arg_MAIN)
    list(APPEND flags --main)
  endif()
  if(DEFINED arg_NAMESPACE)
    list(APPEND flags --namespace "${arg_NAMESPACE}")
  endif()
  if(DEFINED arg_MAX_STATES)
    list(APPEND flags --max-states "${arg_MAX_STATES}")
  endif()
  foreach(define IN LISTS arg_DEFINES)
    list(APPEND flags -D "${define}")
  endforeach()
  foreach(imports IN LISTS arg_IMPORT_DIRECTORIES)
    cmake_path(ABSOLUTE_PATH imports NORMALIZE)
    list(APPEND flags -I "${imports}")
  endforeach()

  cmake_path(ABSOLUTE_PATH arg_SOURCE NORMALIZE OUTPUT_VARIABLE source)
  set(folder "${CMAKE_CURRENT_BINARY_DIR}/${name}_tka")
  set(stem "${folder}/${name}")
  add_custom_command(
    OUTPUT "${stem}.cpp" "${stem}.hpp"
    COMMAND "${CMAKE_COMMAND}" -E make_directory "${folder}"
    COMMAND "${tkac}" "${source}" -o "${stem}.cpp" --depfile "${stem}.d" ${flags}
    DEPENDS "${source}" "${tkac}"
    DEPFILE "${stem}.d"
    COMMENT "Generating the solver ${name} from ${arg_SOURCE}"
    VERBATIM)

  set_source_files_properties("${stem}.cpp" PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
  if(arg_MAIN)
    add_executable(${name} "${stem}.cpp" "${stem}.hpp")
    target_link_libraries(${name} PRIVATE tka::cli)
  else()
    add_library(${name} STATIC "${stem}.cpp" "${stem}.hpp")
    set_target_properties(${name} PROPERTIES POSITION_INDEPENDENT_CODE ON)
    target_include_directories(${name} PUBLIC "$<BUILD_INTERFACE:${folder}>")
    target_link_libraries(${name} PUBLIC tka::runtime)
  endif()
endfunction()

cmake_policy(POP)
