# The Debian package: `cmake --build BUILD --target package`.
set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "the tka authors")
set(CPACK_PACKAGE_DESCRIPTION
    "tkac turns a constraint, written in logic or as a tree automaton, into an
exact knapsack solver. This package holds the compiler, and the headers and
libraries that generated solvers need.")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION devel)
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "g++, cmake, pkg-config, libantlr4-runtime-dev")

# dpkg-shlibdeps finds what tkac loads. It cannot see what the static libraries need at link time.
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
if(TARGET tka_cli)
  set(CPACK_DEBIAN_PACKAGE_DEPENDS "libexpat1-dev, libminizip-dev")
endif()

include(CPack)
