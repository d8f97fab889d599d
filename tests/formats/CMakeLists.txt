tka_add_test(formats
  SOURCES attributes_test.cpp decode_test.cpp dot_test.cpp graphml_test.cpp json_test.cpp
          newick_test.cpp table_test.cpp values_test.cpp write_csv_test.cpp
  LIBRARIES tka_formats)
