cmake_minimum_required(VERSION 3.25)
project(threads LANGUAGES CXX)

find_package(tka REQUIRED)
find_package(Threads REQUIRED)

tka_add_solver(near SOURCE spaced.tka NAMESPACE near DEFINES gap=1)
tka_add_solver(far SOURCE spaced.tka NAMESPACE far DEFINES gap=3)
add_library(both SHARED both.cpp)
target_link_libraries(both PRIVATE near far Threads::Threads)
target_link_options(both PRIVATE LINKER:--no-undefined)

add_executable(race race.cpp)
target_link_libraries(race PRIVATE both)
