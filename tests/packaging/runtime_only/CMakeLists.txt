cmake_minimum_required(VERSION 3.25)
project(runtime_only LANGUAGES CXX)

set(TKA_RUNTIME_ONLY ON)
set(TKA_INSTALL ON)
set(tka ${PROJECT_SOURCE_DIR}/../../..)
add_subdirectory(${tka} tka)

# One solver is checked in, and a tkac from elsewhere generates the other.
tka_add_solver(precedence SOURCE ${tka}/generated/precedence.tka)
add_executable(app app.cpp ${tka}/generated/independent.cpp)
target_include_directories(app PRIVATE ${tka})
target_link_libraries(app PRIVATE tka::runtime precedence)
