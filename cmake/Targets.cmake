# A web page has no shared libraries, and code that could go into one would be slower there.
if(EMSCRIPTEN)
  set(TKA_MAY_BE_SHARED OFF)
else()
  set(TKA_MAY_BE_SHARED ON)
endif()

# The settings that every target of this project shares, and that none passes on to its users.
function(tka_configure_target target)
  target_compile_features(${target} PUBLIC cxx_std_20)
  set_target_properties(${target} PROPERTIES CXX_EXTENSIONS OFF
                                             POSITION_INDEPENDENT_CODE ${TKA_MAY_BE_SHARED})
  # With no fused multiply-add, doubles round alike on every processor.
  target_compile_options(${target} PRIVATE -Wall -Wextra -Wpedantic -Wshadow -ffp-contract=off
                                           $<$<BOOL:${TKA_WERROR}>:-Werror>)
endfunction()
