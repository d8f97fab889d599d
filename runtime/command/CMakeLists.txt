find_package(Threads REQUIRED)

# tka::compiler links the first group alone, and so brings no code that prints or exits.
set(silent answers.cpp command_line.cpp conflict.cpp console.cpp flag_values.cpp instance.cpp
  json_line.cpp outcome.cpp output_files.cpp result_files.cpp solve_flags.cpp summary.cpp)
set(process background_task.cpp preparation_clock.cpp process.cpp progress_bar.cpp solve_command.cpp
  solver_main.cpp)
set(system interrupt.cpp terminal.cpp)  # these see <windows.h>
add_library(tka_cli STATIC ${silent} ${process} ${system})
set_target_properties(tka_cli PROPERTIES UNITY_BUILD_MODE GROUP)
set_source_files_properties(${silent} PROPERTIES UNITY_GROUP silent)
set_source_files_properties(${process} PROPERTIES UNITY_GROUP process)
set_source_files_properties(${system} PROPERTIES UNITY_GROUP system)
add_library(tka::cli ALIAS tka_cli)
tka_configure_target(tka_cli)
target_compile_definitions(tka_cli PRIVATE TKA_VERSION="${PROJECT_VERSION}")
target_include_directories(tka_cli PRIVATE ${PROJECT_SOURCE_DIR}/runtime)
target_link_libraries(tka_cli PUBLIC tka_runtime PRIVATE tka_formats tka_pictures Threads::Threads)
tka_use(tka_cli cli11 fmt json)
