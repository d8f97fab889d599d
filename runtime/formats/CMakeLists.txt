find_package(Boost 1.74 REQUIRED)
find_package(fmt REQUIRED)
find_package(Iconv REQUIRED)
find_package(nlohmann_json REQUIRED)

# The shared Boost.Graph loads Boost.Regex and ICU, which would slow the start of every solve. The
# parts that we take from the static libraries need no ICU. Boost's own targets would still add it.
find_library(TKA_BOOST_GRAPH NAMES libboost_graph.a boost_graph HINTS ${Boost_LIBRARY_DIRS} REQUIRED)
find_library(TKA_BOOST_REGEX NAMES libboost_regex.a boost_regex HINTS ${Boost_LIBRARY_DIRS} REQUIRED)

add_library(tka_formats STATIC
  attributes.cpp cells.cpp decimal_mark.cpp decode.cpp detect.cpp dot.cpp dot_tokens.cpp draft.cpp
  graph.cpp graphml.cpp id_index.cpp json.cpp limit_text.cpp naming.cpp newick.cpp numeral.cpp read.cpp
  read_options.cpp records.cpp sheet.cpp table.cpp text.cpp values.cpp write_csv.cpp)
tka_configure_target(tka_formats)
target_include_directories(tka_formats PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/runtime>)
target_link_libraries(tka_formats
  PUBLIC tka_runtime
  PRIVATE fmt::fmt ${TKA_BOOST_GRAPH} ${TKA_BOOST_REGEX} ${Iconv_LIBRARIES}
          $<BUILD_INTERFACE:Boost::headers> $<BUILD_INTERFACE:nlohmann_json::nlohmann_json>)
