tka_add_test(logic
  SOURCES explain_test.cpp golden_test.cpp imports_test.cpp language_test.cpp limits_test.cpp
          machine_test.cpp property_test.cpp run_machine.cpp snippets_test.cpp
          standard_library_test.cpp verify_test.cpp
  LIBRARIES tka_test_support)
tka_use(logic_test json)
