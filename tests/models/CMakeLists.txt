set(solvers "")
add_custom_target(model_solvers)
foreach(seed RANGE 10)
  set(model ${CMAKE_CURRENT_BINARY_DIR}/model_${seed}.tka)
  add_custom_command(OUTPUT ${model} DEPENDS compiled_models.py extreme_models.py models.py register_models.py
    COMMAND Python3::Interpreter -B ${CMAKE_CURRENT_SOURCE_DIR}/compiled_models.py ${seed} ${model})
  tka_add_solver(model_${seed} SOURCE ${model} MAIN)
  add_dependencies(model_solvers model_${seed})
  list(APPEND solvers $<TARGET_FILE:model_${seed}>)
endforeach()
list(JOIN solvers : solvers)
tka_add_python_test(models_brute_force test_brute_force.py)
set_property(TEST models_brute_force APPEND PROPERTY ENVIRONMENT SOLVERS=${solvers})

tka_add_solver(shares SOURCE shares.tka)
tka_add_solver(shares_cli SOURCE shares.tka MAIN)
tka_configure_target(shares)
tka_add_test(models_typed SOURCES typed_test.cpp LIBRARIES shares)
tka_add_python_test(models_command test_command.py)
set_property(TEST models_command APPEND PROPERTY ENVIRONMENT SHARES_SOLVER=$<TARGET_FILE:shares_cli>)

tka_add_python_test(models_export test_export.py)
tka_add_python_test(models_many_limits test_many_limits.py)
tka_add_python_test(models_thresholds test_thresholds.py)
tka_add_python_test(models_other_ways test_other_ways.py)
tka_add_python_test(models_questions test_questions.py)
tka_add_python_test(models_registers test_registers.py)
tka_add_python_test(models_targets test_targets.py)
tka_add_python_test(models_verdicts test_verdicts.py)
set_tests_properties(models_brute_force models_many_limits models_other_ways models_registers
                     models_questions models_targets models_thresholds models_verdicts
                     PROPERTIES LABELS solver)
# The longest test starts first.
set_tests_properties(models_brute_force PROPERTIES COST 100)
