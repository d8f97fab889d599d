find_package(EXPAT REQUIRED)
find_package(fmt REQUIRED)
find_package(Iconv REQUIRED)
find_package(nlohmann_json REQUIRED)
find_package(ZLIB REQUIRED)
# The minizip that comes with zlib has no CMake package.
find_path(TKA_MINIZIP_INCLUDE_DIR minizip/unzip.h REQUIRED)
find_library(TKA_MINIZIP minizip REQUIRED)

add_library(tka_formats STATIC
  aligned_columns.cpp attributes.cpp cell_source.cpp cells.cpp dates.cpp decimal_mark.cpp decode.cpp
  detect.cpp dot.cpp dot_tokens.cpp draft.cpp edge_table.cpp expansion.cpp float_ids.cpp frame.cpp
  graph.cpp graphml.cpp header_rows.cpp id_index.cpp json.cpp json_document.cpp json_layout.cpp
  layout_advice.cpp limit_text.cpp link.cpp naming.cpp newick.cpp newick_text.cpp nexus.cpp
  nexus_matrix.cpp number_formats.cpp numeral.cpp parents.cpp paths.cpp read.cpp read_options.cpp
  records.cpp result_table.cpp sheet.cpp table.cpp table_header.cpp table_writer.cpp text.cpp
  totals.cpp values.cpp workbook.cpp worksheet.cpp write_csv.cpp write_frame.cpp write_workbook.cpp
  xml.cpp zip.cpp)
tka_configure_target(tka_formats)
target_include_directories(tka_formats PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/runtime>)
target_include_directories(tka_formats SYSTEM PRIVATE ${EXPAT_INCLUDE_DIRS} ${TKA_MINIZIP_INCLUDE_DIR}
                                                      ${ZLIB_INCLUDE_DIRS})
# Libraries go by their paths, so that a project that finds tka need not find them too.
target_link_libraries(tka_formats
  PUBLIC tka_runtime
  PRIVATE $<BUILD_INTERFACE:fmt::fmt-header-only> ${EXPAT_LIBRARIES} ${TKA_MINIZIP} ${Iconv_LIBRARIES}
          $<BUILD_INTERFACE:nlohmann_json::nlohmann_json>)
