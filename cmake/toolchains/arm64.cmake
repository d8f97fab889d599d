# For Linux on arm64, with Debian's cross compiler. Tests run under QEMU, on the C library of
# `scripts/setup arm64`: Debian's lacks the converters of encodings.
set(CMAKE_SYSTEM_NAME Linux)
set(CMAKE_SYSTEM_PROCESSOR aarch64)
set(CMAKE_C_COMPILER aarch64-linux-gnu-gcc)
set(CMAKE_CXX_COMPILER aarch64-linux-gnu-g++)
set(CMAKE_EXE_LINKER_FLAGS_INIT "-static-libstdc++ -static-libgcc")
get_filename_component(tools ${CMAKE_CURRENT_LIST_DIR}/../../build/tools ABSOLUTE)
# This processor has no pointer authentication, which QEMU is slow at.
set(CMAKE_CROSSCOMPILING_EMULATOR
    qemu-aarch64 -cpu cortex-a72 -L ${tools}/arm64/aarch64-conda-linux-gnu/sysroot)
