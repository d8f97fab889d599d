# The install rules. No installed file names the prefix, so the tree can be moved.
include(CMakePackageConfigHelpers)

set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/tka)

# Each part has an export file of its own, so that a user of one needs none of another's libraries.
function(tka_install_part part)
  foreach(target IN LISTS ARGN)
    string(REGEX REPLACE "^tka_" "" name ${target})
    set_target_properties(${target} PROPERTIES EXPORT_NAME ${name})
  endforeach()
  install(TARGETS ${ARGN} EXPORT tka-${part} INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
  install(EXPORT tka-${part} NAMESPACE tka:: FILE tka${part}Targets.cmake
          DESTINATION ${package_folder})
endfunction()

# Of the libraries that a part links, sets `built` to the pinned ones' targets, `flags` to what links
# those, and PART_from_system to the others' names.
macro(tka_sort_libraries part)
  set(built "")
  set(flags "")
  foreach(name IN ITEMS ${ARGN})
    if(TARGET tka_${name})
      list(APPEND built tka_${name})
      string(APPEND flags " -ltka_${name}")
    elseif(TARGET tka::${name})
      list(APPEND ${part}_from_system ${name})
    endif()
  endforeach()
endmacro()

function(tka_install_pkg_config name)
  set(folder ${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig)
  file(RELATIVE_PATH to_includes ${folder} ${CMAKE_INSTALL_FULL_INCLUDEDIR})
  configure_file(cmake/${name}.pc.in ${name}.pc @ONLY)
  install(FILES ${PROJECT_BINARY_DIR}/${name}.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)
endfunction()

tka_install_part(Runtime tka_runtime)
tka_install_pkg_config(tka)
install(DIRECTORY runtime/include/tka TYPE INCLUDE)
install(FILES LICENSE TYPE DOC RENAME copyright)

if(TARGET tka_cli)
  tka_sort_libraries(cli expat minizip iconv)
  tka_install_part(Cli tka_cli tka_formats tka_pictures ${built})
  set(packages ${cli_from_system})
  list(REMOVE_ITEM packages iconv)
  list(JOIN packages " " packages)
  if(TARGET tka::iconv)
    string(APPEND flags " -liconv")
  endif()
  tka_install_pkg_config(tka-cli)
endif()

if(TARGET tkac)
  tka_install_part(Command tkac)
  tka_sort_libraries(compiler antlr)
  tka_install_part(Compiler tka_compiler tkac_backend tkac_logic tkac_syntax tkac_parser ${built})
  if(compiler_from_system)
    get_filename_component(antlr_folder ${TKA_ANTLR_LIBRARY} DIRECTORY)
    if(NOT antlr_folder IN_LIST CMAKE_CXX_IMPLICIT_LINK_DIRECTORIES)
      string(APPEND flags " -L${antlr_folder}")
    endif()
    string(APPEND flags " -lantlr4-runtime")
  endif()
  tka_install_pkg_config(tka-compiler)
  install(DIRECTORY compiler/include/tka TYPE INCLUDE)
  configure_file(compiler/driver/tkac.1.in tkac.1 @ONLY)
  install(FILES ${PROJECT_BINARY_DIR}/tkac.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
  install(FILES compiler/driver/completion.bash RENAME tkac
          DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions)
  install(DIRECTORY docs/ TYPE DOC)
endif()

if(NOT TKA_PINNED STREQUAL none)
  tka_write_licences(${PROJECT_BINARY_DIR}/LICENCES.txt)
  install(FILES ${PROJECT_BINARY_DIR}/LICENCES.txt TYPE DOC)
endif()

write_basic_package_version_file(tkaConfigVersion.cmake COMPATIBILITY SameMajorVersion)
configure_file(cmake/tkaConfig.cmake.in tkaConfig.cmake @ONLY)
install(FILES cmake/SystemLibraries.cmake cmake/TkaAddSolver.cmake
              ${PROJECT_BINARY_DIR}/tkaConfig.cmake ${PROJECT_BINARY_DIR}/tkaConfigVersion.cmake
        DESTINATION ${package_folder})
