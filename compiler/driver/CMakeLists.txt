find_package(fmt REQUIRED)
find_package(nlohmann_json REQUIRED)

add_executable(tkac
  audit.cpp check_command.cpp claim.cpp compile_command.cpp depfile.cpp equiv_command.cpp
  explain_command.cpp export_command.cpp front_end.cpp main.cpp solve_command.cpp)
add_executable(tka::tkac ALIAS tkac)
tka_configure_target(tkac)
set_target_properties(tkac PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
target_include_directories(tkac PRIVATE ${PROJECT_SOURCE_DIR}/compiler ${PROJECT_SOURCE_DIR}/runtime)
target_link_libraries(tkac
  PRIVATE tka_compiler tkac_backend tka_cli fmt::fmt nlohmann_json::nlohmann_json)
