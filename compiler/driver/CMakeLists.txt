add_executable(tkac
  audit.cpp check_command.cpp claim.cpp compile_command.cpp depfile.cpp equiv_command.cpp
  explain_command.cpp export_command.cpp front_end.cpp main.cpp solve_command.cpp)
add_executable(tka::tkac ALIAS tkac)
tka_configure_target(tkac)
set_target_properties(tkac PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
target_include_directories(tkac PRIVATE ${PROJECT_SOURCE_DIR}/compiler ${PROJECT_SOURCE_DIR}/runtime)
target_link_libraries(tkac PRIVATE tka_compiler tkac_backend tka_cli)
tka_use(tkac fmt json)

# Loading the C++ library takes a quarter of a small solve's whole run. A shared ANTLR would load it
# all the same.
include(CheckLinkerFlag)
check_linker_flag(CXX "-static-libstdc++;-static-libgcc" TKA_HAS_STATIC_LIBSTDCXX)
if(TKA_HAS_STATIC_LIBSTDCXX AND CMAKE_CXX_COMPILER_ID STREQUAL GNU
   AND (TARGET tka_antlr OR TKA_ANTLR_LIBRARY MATCHES "\\.a$") AND NOT CMAKE_CXX_FLAGS MATCHES -fsanitize)
  target_link_options(tkac PRIVATE -static-libstdc++ -static-libgcc)
endif()

# One file that needs no library, with the stack that the limits on nesting count on.
if(MINGW)
  target_link_options(tkac PRIVATE -static -Wl,--stack,8388608)
endif()
