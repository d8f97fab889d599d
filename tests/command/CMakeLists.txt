tka_add_test(command_pieces SOURCES pieces_test.cpp LIBRARIES tka_cli)
foreach(name IN ITEMS solve exact_numbers output_files check long_runs manuals)
  tka_add_python_test(command_${name} test_${name}.py)
endforeach()
