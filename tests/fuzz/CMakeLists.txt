# libFuzzer targets, built by the `fuzz` preset. The first folder collects what a run finds:
#
#   mkdir corpus && build/fuzz/tests/fuzz/newick_fuzzer -max_total_time=600 corpus examples
if(NOT TKA_FUZZ)
  return()
endif()

function(tka_add_fuzzer name source library)
  add_executable(${name}_fuzzer ${source})
  tka_configure_target(${name}_fuzzer)
  target_link_libraries(${name}_fuzzer PRIVATE ${library})
  target_link_options(${name}_fuzzer PRIVATE -fsanitize=fuzzer)
endfunction()

foreach(format IN ITEMS table workbook json newick dot graphml)
  tka_add_fuzzer(${format} reader_fuzzer.cpp tka_pictures)
  target_compile_definitions(${format}_fuzzer PRIVATE TKA_FUZZ_FORMAT=${format})
endforeach()
tka_add_fuzzer(front_end front_end.cpp tkac_logic)
