# The system's libraries that tka links. The installed package runs this again on its user's machine,
# and so names no path of the one that built it.

# Defines tka::NAME, if the library is there.
function(tka_find_system_library name)
  if(TARGET tka::${name})
    return()
  endif()
  string(TOUPPER TKA_${name}_LIBRARY variable)
  if(name STREQUAL antlr)
    # The archive comes first: loading the shared library takes longer than a small solve.
    find_library(${variable} NAMES libantlr4-runtime.a antlr4-runtime)
  else()
    find_library(${variable} ${name})
  endif()
  if(NOT ${variable})
    return()
  endif()
  set(libraries ${${variable}})
  if(name STREQUAL antlr)
    # Runtimes before 4.10 draw on libuuid, which an archive does not bring along.
    find_library(TKA_UUID_LIBRARY NAMES libuuid.a uuid)
    if(TKA_UUID_LIBRARY)
      list(APPEND libraries ${TKA_UUID_LIBRARY})
    endif()
    # An archive is seldom built to go into a shared library, such as a module of Python or R.
    string(REGEX REPLACE "\\.a$" "${CMAKE_SHARED_LIBRARY_SUFFIX}" shared ${${variable}})
    if(EXISTS ${shared})
      set(is_program $<STREQUAL:$<TARGET_PROPERTY:TYPE>,EXECUTABLE>)
      list(TRANSFORM libraries REPLACE ".+" "$<${is_program}:\\0>")
      list(APPEND libraries $<$<NOT:${is_program}>:${shared}>)
    endif()
  endif()
  add_library(tka::${name} INTERFACE IMPORTED GLOBAL)
  target_link_libraries(tka::${name} INTERFACE ${libraries})
endfunction()
