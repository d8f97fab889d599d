tka_add_test(command_pieces SOURCES pieces_test.cpp LIBRARIES tka_cli)
foreach(name IN ITEMS solve output_files check long_runs manuals)
  tka_add_python_test(command_${name} test_${name}.py)
endforeach()

if(TARGET tkac_quick_start)
  tka_add_python_test(command_quick_start test_quick_start.py)
endif()
