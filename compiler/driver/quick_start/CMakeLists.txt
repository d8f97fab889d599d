# Loading libstdc++.so takes as long as solving a small tree. So tkac carries its own copy, and gets
# by at its start without the two libraries that would load it after all: fmt and oneTBB. Both stay
# on the link line, so if these files ever lack a symbol, tkac just starts the ordinary way.
include(CheckLinkerFlag)
check_linker_flag(CXX "-static-libstdc++;LINKER:--as-needed" TKA_HAS_STATIC_LIBSTDCXX)
if(NOT TKA_HAS_STATIC_LIBSTDCXX)
  return()
endif()

find_package(TBB REQUIRED)
add_library(tkac_quick_start OBJECT fmt.cpp lazy_tbb.cpp)
tka_configure_target(tkac_quick_start)
target_compile_definitions(tkac_quick_start
  PRIVATE TKA_TBB_LIBRARY="$<TARGET_SONAME_FILE_NAME:TBB::tbb>")
target_link_libraries(tkac_quick_start PRIVATE tka_runtime fmt::fmt TBB::tbb ${CMAKE_DL_LIBS})

# libgcc stays shared: an exception from oneTBB must find one unwinder in the process.
target_link_options(tkac_quick_start
  INTERFACE -static-libstdc++ LINKER:--as-needed,--exclude-libs,ALL,--gc-sections)
target_link_libraries(tkac PRIVATE tkac_quick_start)
