# How the pinned libraries that are more than headers are compiled. Their own builds bring programs,
# tests and install rules that tka has no use for. Nothing here depends on the system, since the R
# package compiles the same files wherever it is installed.

function(tka_add_pinned_library name)
  add_library(tka_${name} STATIC ${ARGN})
  add_library(tka::${name} ALIAS tka_${name})
  target_compile_options(tka_${name} PRIVATE -w)
  set_target_properties(tka_${name} PROPERTIES
    POSITION_INDEPENDENT_CODE ${TKA_MAY_BE_SHARED} C_VISIBILITY_PRESET hidden UNITY_BUILD OFF)
endfunction()

# Each of these sets `folders` to those with the library's headers.

function(tka_build_antlr source)
  tka_gather(antlr-licence)
  file(GLOB_RECURSE files ${source}/src/*.cpp)
  # No parser needs these, and clang rejects the first.
  list(FILTER files EXCLUDE REGEX "/(InterpreterDataReader|ANTLRFileStream)\\.cpp$")
  list(FILTER files EXCLUDE REGEX "/(TokenStreamRewriter|Unbuffered[A-Za-z]*)\\.cpp$")
  tka_add_pinned_library(antlr ${files})
  target_compile_features(tka_antlr PRIVATE cxx_std_20)
  target_compile_definitions(tka_antlr PUBLIC $<BUILD_INTERFACE:ANTLR4CPP_STATIC>)
  target_include_directories(tka_antlr PRIVATE ${source}/src)
  set_target_properties(tka_antlr PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 48)
  # After the other files' headers, it would ask for the system's library of UUIDs.
  set_source_files_properties(${source}/src/support/guid.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
  set(folders ${source}/src PARENT_SCOPE)
endfunction()

function(tka_build_expat source)
  set(files xmlparse.c xmlrole.c xmltok.c)
  list(TRANSFORM files PREPEND ${source}/lib/)
  set(settings ${PROJECT_SOURCE_DIR}/cmake/expat)
  tka_add_pinned_library(expat ${files} ${settings}/entropy.c)
  target_compile_definitions(tka_expat PUBLIC $<BUILD_INTERFACE:XML_STATIC>)
  target_include_directories(tka_expat PRIVATE ${settings} ${source}/lib)
  set(folders ${source}/lib PARENT_SCOPE)
endfunction()

function(tka_build_minizip source)
  set(files adler32.c crc32.c deflate.c inffast.c inflate.c inftrees.c trees.c zutil.c
            minizip/ioapi.c minizip/unzip.c minizip/zip.c)
  list(TRANSFORM files PREPEND ${source}/)
  tka_add_pinned_library(minizip ${files})
  target_compile_definitions(tka_minizip PRIVATE IOAPI_NO_64 NOCRYPT)
  target_include_directories(tka_minizip PRIVATE ${source})
  set(folders ${source} PARENT_SCOPE)
endfunction()
