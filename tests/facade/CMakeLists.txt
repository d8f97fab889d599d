tka_add_test(facade SOURCES facade_test.cpp LIBRARIES tka::compiler)
