add_library(tka_formats STATIC
  aligned_columns.cpp attributes.cpp cell_source.cpp cells.cpp converter.cpp dates.cpp
  decimal_mark.cpp decode.cpp
  detect.cpp dot.cpp dot_tokens.cpp draft.cpp edge_table.cpp expansion.cpp float_ids.cpp frame.cpp
  graph.cpp graphml.cpp header_rows.cpp id_index.cpp json.cpp json_document.cpp json_layout.cpp
  layout_advice.cpp limit_text.cpp link.cpp naming.cpp newick.cpp newick_text.cpp nexus.cpp
  nexus_matrix.cpp number_formats.cpp numeral.cpp parents.cpp paths.cpp read.cpp read_options.cpp
  records.cpp result_table.cpp sheet.cpp table.cpp table_header.cpp table_writer.cpp text.cpp
  totals.cpp values.cpp workbook.cpp worksheet.cpp write_csv.cpp write_frame.cpp write_workbook.cpp
  xml.cpp zip.cpp)
tka_configure_target(tka_formats)
target_include_directories(tka_formats PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/runtime>)
target_link_libraries(tka_formats PUBLIC tka_runtime)
tka_use(tka_formats expat fmt json minizip)

# Windows converts encodings by itself, and most C libraries have iconv inside.
set_source_files_properties(converter.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
if(NOT WIN32)
  find_package(Iconv REQUIRED)
  if(NOT Iconv_IS_BUILT_IN)
    tka_find_system_library(iconv)
    target_include_directories(tka_formats SYSTEM PRIVATE ${Iconv_INCLUDE_DIRS})
    target_link_libraries(tka_formats PRIVATE tka::iconv)
  endif()
endif()
