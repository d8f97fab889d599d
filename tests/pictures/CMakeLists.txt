tka_add_test(pictures SOURCES folding_test.cpp layout_test.cpp LIBRARIES tka_pictures)
tka_add_python_test(picture_files test_files.py)

tka_add_python_test(picture_page test_page.py)
set_tests_properties(picture_page PROPERTIES LABELS browser)
