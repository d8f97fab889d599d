# The rivals get every advantage: they are built for this very machine.
add_executable(bench_rivals rivals.cpp)
tka_configure_target(bench_rivals)
target_compile_options(bench_rivals PRIVATE -O3 -march=native)

add_executable(bench_kernel kernel_speed.cpp)
tka_configure_target(bench_kernel)
target_include_directories(bench_kernel PRIVATE ${PROJECT_SOURCE_DIR}/runtime)
target_link_libraries(bench_kernel PRIVATE tka::runtime)

add_executable(bench_again again.cpp)
tka_configure_target(bench_again)
target_compile_options(bench_again PRIVATE -O3 -march=native)
target_link_libraries(bench_again PRIVATE tka_generated)
