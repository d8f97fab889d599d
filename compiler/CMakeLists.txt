include(logic.cmake)

