# tkac in a web page: the target `page` makes tkac.html, which needs no other file.
#
# The preset's MEMORY64=2 compiles with 64-bit sizes, as on every other platform, and then lowers the
# code to the 32-bit memory that all browsers have. Binaryen 121 cannot lower SIMD loads, so there are
# none. It also refuses an offset past 4 GB, which a path that indexes by a sentinel leaves behind even
# if it is never taken: assert that it is not.

add_executable(engine engine.cpp)
tka_configure_target(engine)
target_include_directories(engine PRIVATE ${PROJECT_SOURCE_DIR}/compiler ${PROJECT_SOURCE_DIR}/runtime)
target_link_libraries(engine PRIVATE tka_compiler embind)
# Emscripten's own stack of 64 KB is far too small for the compiler. The page's policy forbids eval.
target_link_options(engine PRIVATE
  -sMODULARIZE -sEXPORT_NAME=createEngine -sENVIRONMENT=worker -sEXPORTED_RUNTIME_METHODS=FS
  -sFORCE_FILESYSTEM -sALLOW_MEMORY_GROWTH -sMAXIMUM_MEMORY=2GB -sSTACK_SIZE=8MB
  -sDYNAMIC_EXECUTION=0)

find_package(Python3 3.9 REQUIRED COMPONENTS Interpreter)
tka_write_licences(${CMAKE_CURRENT_BINARY_DIR}/LICENCES.txt)
add_custom_target(page
  COMMAND Python3::Interpreter -B ${CMAKE_CURRENT_SOURCE_DIR}/assemble.py
          --engine $<TARGET_FILE:engine> --version ${PROJECT_VERSION} --output tkac.html
          --licences tkac=${PROJECT_SOURCE_DIR}/LICENSE Emscripten=${EMSCRIPTEN_ROOT_PATH}/LICENSE
                     musl=${EMSCRIPTEN_ROOT_PATH}/system/lib/libc/musl/COPYRIGHT
                     libraries=LICENCES.txt
  VERBATIM)
