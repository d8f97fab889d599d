find_package(CLI11 REQUIRED)
find_package(fmt REQUIRED)
find_package(nlohmann_json REQUIRED)
find_package(Threads REQUIRED)

add_library(tka_cli STATIC
  background_task.cpp command_line.cpp conflict.cpp console.cpp flag_values.cpp instance.cpp interrupt.cpp
  json_line.cpp outcome.cpp output_files.cpp preparation_clock.cpp process.cpp progress_bar.cpp
  result_files.cpp solve_command.cpp solve_flags.cpp solver_main.cpp summary.cpp)
add_library(tka::cli ALIAS tka_cli)
tka_configure_target(tka_cli)
target_compile_definitions(tka_cli PRIVATE TKA_VERSION="${PROJECT_VERSION}")
target_include_directories(tka_cli PRIVATE ${PROJECT_SOURCE_DIR}/runtime)
target_link_libraries(tka_cli
  PUBLIC tka_runtime
  PRIVATE tka_formats tka_pictures fmt::fmt Threads::Threads
          $<BUILD_INTERFACE:CLI11::CLI11> $<BUILD_INTERFACE:nlohmann_json::nlohmann_json>)
