# The web page is built into the library, with its scripts joined in this order.
function(tka_read_web_files variable)
  set(joined "")
  foreach(name IN LISTS ARGN)
    file(READ web/${name} text)
    string(APPEND joined "${text}")
    set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS web/${name})
  endforeach()
  set(${variable} "${joined}" PARENT_SCOPE)
endfunction()
tka_read_web_files(page_html page.html)
tka_read_web_files(page_style page.css)
tka_read_web_files(page_script model.js layout.js drawing.js halos.js viewer.js table.js plans.js)
configure_file(web/page_parts.hpp.in page_parts.hpp @ONLY)

add_library(tka_pictures STATIC
  caption.cpp curve_svg.cpp figure.cpp folding.cpp graphviz.cpp layout.cpp markup.cpp page.cpp
  pictures.cpp svg.cpp tree_svg.cpp)
tka_configure_target(tka_pictures)
target_include_directories(tka_pictures PRIVATE ${CMAKE_CURRENT_BINARY_DIR})
target_link_libraries(tka_pictures PUBLIC tka_formats)
tka_use(tka_pictures fmt)
