set(suites installed subproject)
find_program(TKA_DPKG_SHLIBDEPS dpkg-shlibdeps)
if(TKA_DPKG_SHLIBDEPS)
  list(APPEND suites deb)
endif()

# tka_add_packaging_test(NAME FILE): a Python test that installs this build; see building.py.
function(tka_add_packaging_test name file)
  tka_add_python_test(${name} ${file})
  set_tests_properties(${name} PROPERTIES LABELS packaging)
  set_property(TEST ${name} APPEND PROPERTY ENVIRONMENT
    TKA_BUILD_DIR=${PROJECT_BINARY_DIR} CMAKE_COMMAND=${CMAKE_COMMAND}
    CPACK_COMMAND=${CMAKE_CPACK_COMMAND})
endfunction()

foreach(name IN LISTS suites)
  tka_add_packaging_test(packaging_${name} test_${name}.py)
endforeach()
# The longest test starts first.
set_tests_properties(packaging_subproject PROPERTIES COST 100)
