include(logic.cmake)

# tkac_backend: from the minimal automaton to a plan, and from the plan to C++.
add_library(tkac_backend STATIC
  plan/cheapest_machine.cpp plan/cost.cpp plan/cover.cpp plan/linked_program.cpp plan/merge.cpp
  plan/schedule.cpp plan/states.cpp
  emit/emit.cpp emit/interface.cpp emit/listing.cpp emit/names.cpp emit/steps.cpp)
tka_configure_target(tkac_backend)
target_include_directories(tkac_backend PUBLIC ${CMAKE_CURRENT_SOURCE_DIR})
find_package(Boost REQUIRED)
target_link_libraries(tkac_backend PUBLIC tkac_logic PRIVATE Boost::headers fmt::fmt)

add_subdirectory(driver)
