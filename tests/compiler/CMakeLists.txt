tka_add_test(logic
  SOURCES property_test.cpp run_machine.cpp
  LIBRARIES tka_test_support)
