# For 64-bit Windows, with the MinGW-w64 of `scripts/setup windows`. Tests run under Wine.
set(CMAKE_SYSTEM_NAME Windows)
set(CMAKE_SYSTEM_PROCESSOR AMD64)
get_filename_component(mingw ${CMAKE_CURRENT_LIST_DIR}/../../build/tools/mingw/bin ABSOLUTE)
set(CMAKE_C_COMPILER ${mingw}/x86_64-w64-mingw32-gcc)
set(CMAKE_CXX_COMPILER ${mingw}/x86_64-w64-mingw32-g++)
set(CMAKE_EXE_LINKER_FLAGS_INIT "-static -Wl,--stack,8388608")
set(CMAKE_CROSSCOMPILING_EMULATOR wine)
