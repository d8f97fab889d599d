find_package(fmt REQUIRED)

add_library(tka_test_support STATIC evaluate.cpp random_constraint.cpp random_forest.cpp)
tka_configure_target(tka_test_support)
target_include_directories(tka_test_support PUBLIC ${PROJECT_SOURCE_DIR}/tests)
target_link_libraries(tka_test_support PUBLIC tkac_logic PRIVATE $<BUILD_INTERFACE:fmt::fmt-header-only>)
