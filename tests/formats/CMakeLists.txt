tka_add_test(formats
  SOURCES attributes_test.cpp decode_test.cpp dot_test.cpp graphml_test.cpp json_test.cpp
          layout_test.cpp newick_test.cpp nexus_test.cpp parents_test.cpp result_table_test.cpp
          table_test.cpp totals_test.cpp values_test.cpp workbook_test.cpp
  LIBRARIES tka_formats)
