add_library(tka_runtime STATIC curried.cpp number.cpp tree.cpp)
add_library(tka::runtime ALIAS tka_runtime)
tka_configure_target(tka_runtime)
target_include_directories(tka_runtime
  PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/runtime/include>
  PRIVATE ${PROJECT_SOURCE_DIR}/runtime)
