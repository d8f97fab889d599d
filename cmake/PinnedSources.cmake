# The pinned source of each library, cut down to what tka compiles, with its licence.
# `cmake -D TKA_SOURCES=FOLDER -P cmake/PinnedSources.cmake` gathers them all.
cmake_minimum_required(VERSION 3.25)

# Debian keeps each release as its makers published it: in its pool while the release is in use,
# and under its SHA-1 for good.
set(TKA_SOURCE_MIRROR http://deb.debian.org/debian/pool/main CACHE STRING
    "Where pinned sources are fetched from")

# tka_pin(NAME ARCHIVE SHA1 SHA256 FROM=FOLDER...): each file or folder FROM goes into NAME/FOLDER.
macro(tka_pin name)
  set_property(GLOBAL PROPERTY tka_pin_${name} ${ARGN})
  set_property(GLOBAL APPEND PROPERTY tka_pins ${name})
endmacro()

# The archive of ANTLR's runtime lacks the licence, which the tool's has.
tka_pin(antlr a/antlr4-cpp-runtime/antlr4-cpp-runtime_4.9+dfsg.orig.tar.xz
  a1ed10ed0ae337e17542f323268cf9692a7f4507
  ef6e4798657432fa985bef30a0044e499e96b26017b5d863e072f438feaa2ab4
  runtime/src=.)
tka_pin(antlr-licence a/antlr4/antlr4_4.9.2.orig.tar.xz
  cf029655b25660afe0171a77ae4ffe9fbc0da30e
  4b04ae2380793fdba4b659c23bc9f562d2308b78afaf771aa213b664bca29607
  antlr-4.9.2/LICENSE.txt=.)
set(boost_parts assert config container_hash core describe dynamic_bitset integer move mp11
                multiprecision static_assert throw_exception type_traits)
list(TRANSFORM boost_parts REPLACE ".+" "boost/libs/\\0/include=.")
tka_pin(boost b/boost1.88/boost1.88_1.88.0.orig.tar.xz
  2053dc20d18507da43858af21216661bcfd49f38
  5fe04fe91e9148c233784082a27a9bc5e0efef2d0eac5ea0940cf455d97f9fdc
  ${boost_parts} boost/LICENSE_1_0.txt=.)
tka_pin(cli11 c/cli11/cli11_2.4.1+ds.orig.tar.xz
  3dd024d33bd56a22adb5f7d79e2457756e9852eb
  0b8fbf2398875f15f30a675c7f412123a2aaa38df2863e991de72004fd5f1292
  CLI11-2.4.1/include=. CLI11-2.4.1/LICENSE=.)
tka_pin(cpp11 r/r-cran-cpp11/r-cran-cpp11_0.5.2.orig.tar.gz
  e43bb8d866c6b0c00b2507efe0b52a9a7d44d0e8
  0e8ac07f9d599b82e7a811f9d084e5125ae787b1ba04e5ba57f79e2642af091b
  cpp11/inst/include/cpp11=include cpp11/inst/include/cpp11.hpp=include cpp11/LICENSE=.)
tka_pin(doctest d/doctest/doctest_2.4.11.orig.tar.gz
  e3761cf44ae253fefe9010985a2ef50e3bc66194
  632ed2c05a7f53fa961381497bf8069093f0d6628c5f26286161fbd32a560186
  doctest-2.4.11/doctest/doctest.h=include/doctest doctest-2.4.11/LICENSE.txt=.)
tka_pin(expat e/expat/expat_2.8.3.orig.tar.gz
  634727e5c97647ddaa90687d33e3a8324d317fcc
  533659a16e0184035a99fd8e783f1ad61a887a7bf8586a8681740b9d7ed42389
  libexpat-R_2_8_3/expat/lib=. libexpat-R_2_8_3/expat/COPYING=.)
tka_pin(fmt f/fmtlib/fmtlib_11.1.1+ds1.orig.tar.xz
  b5f4805fb43a4230c29243c80bfe6d15af91d4c8
  7d8550c9c5fdc4d03d50b55e0697176a19d3f34a3070580fb54e282da1aca555
  fmtlib-11.1.1+ds1/include=. fmtlib-11.1.1+ds1/LICENSE=.)
tka_pin(highway h/highway/highway_1.2.0.orig.tar.gz
  6bce191fa2b68f6c28bb331ed85317c45b989974
  7e0be78b8318e8bdbf6fa545d2ecb4c90f947df03f7aadc42c1967f019e63343
  highway-1.2.0/hwy=include highway-1.2.0/LICENSE-BSD3=.)
tka_pin(json n/nlohmann-json3/nlohmann-json3_3.11.3.orig.tar.gz
  2074caa675f8097d9b03c0f4976ffc3410170937
  0d8ef5af7f9794e3263480193c491549b2ba6cc74bb018906202ada498a79406
  json-3.11.3/single_include/nlohmann=include json-3.11.3/LICENSE.MIT=.)
# minizip is a part of zlib.
tka_pin(minizip z/zlib/zlib_1.3.dfsg+really1.3.1.orig.tar.gz
  3b19b81105d3436095134a648c521b678905eaac
  60dd315c07f616887caa029408308a018ace66e3d142726a97db164b3b8f69fb
  zlib-1.3.1/*.[ch]=. zlib-1.3.1/contrib/minizip=. zlib-1.3.1/LICENSE=.)

function(tka_download archive sha1 sha256 file)
  set(failures "")
  foreach(address IN ITEMS ${TKA_SOURCE_MIRROR}/${archive} https://snapshot.debian.org/file/${sha1})
    file(DOWNLOAD ${address} ${file} STATUS status INACTIVITY_TIMEOUT 60)
    list(POP_FRONT status code cause)
    if(code EQUAL 0)
      file(SHA256 ${file} digest)
      if(digest STREQUAL sha256)
        return()
      endif()
      set(cause "it has another checksum")
    endif()
    string(APPEND failures "\n  ${address}: ${cause}")
  endforeach()
  message(FATAL_ERROR "A pinned source could not be fetched:${failures}")
endfunction()

# Makes TKA_SOURCES/NAME, unless it is there from the same pin. It appears whole or not at all.
function(tka_gather name)
  get_property(parts GLOBAL PROPERTY tka_pin_${name})
  string(SHA256 pin "${parts}")
  set(folder ${TKA_SOURCES}/${name})
  if(EXISTS ${folder}/pin.txt)
    file(READ ${folder}/pin.txt present)
    if(present STREQUAL "${pin}\n")
      return()
    endif()
  endif()
  list(POP_FRONT parts archive sha1 sha256)
  message(STATUS "Fetching the source of ${name}")
  set(scratch ${folder}.part)
  file(REMOVE_RECURSE ${scratch})
  tka_download(${archive} ${sha1} ${sha256} ${scratch}/archive)
  list(TRANSFORM parts REPLACE "=.*" "" OUTPUT_VARIABLE patterns)
  file(ARCHIVE_EXTRACT INPUT ${scratch}/archive DESTINATION ${scratch}/all PATTERNS ${patterns})
  foreach(part IN LISTS parts)
    string(REGEX MATCH "(.*)=(.*)" part "${part}")
    file(GLOB found ${scratch}/all/${CMAKE_MATCH_1})
    file(COPY ${found} DESTINATION ${scratch}/kept/${CMAKE_MATCH_2} NO_SOURCE_PERMISSIONS
         FILES_MATCHING REGEX "(\\.(c|h|cpp|hpp|ipp)|/(LICENSE|COPYING)[^/]*)$"
         REGEX "/(contrib|examples|tests)$" EXCLUDE)
  endforeach()
  file(WRITE ${scratch}/kept/pin.txt "${pin}\n")
  file(REMOVE_RECURSE ${folder})
  file(RENAME ${scratch}/kept ${folder})
  file(REMOVE_RECURSE ${scratch})
endfunction()

# The licences of the gathered sources that go into tkac itself, as one text.
function(tka_write_licences file)
  get_property(names GLOBAL PROPERTY tka_pins)
  list(REMOVE_ITEM names cpp11 doctest)
  set(text "")
  foreach(name IN LISTS names)
    file(GLOB licence ${TKA_SOURCES}/${name}/LICENSE* ${TKA_SOURCES}/${name}/COPYING)
    if(licence)
      file(READ ${licence} terms)
      string(REPLACE "-licence" "" name ${name})
      string(APPEND text "==== ${name} ====\n\n${terms}\n")
    endif()
  endforeach()
  file(WRITE ${file} "${text}")
endfunction()

if(CMAKE_SCRIPT_MODE_FILE)
  if(NOT TKA_SOURCES)
    message(FATAL_ERROR "Name the folder with -D TKA_SOURCES=FOLDER, before -P")
  endif()
  cmake_path(ABSOLUTE_PATH TKA_SOURCES)
  get_property(names GLOBAL PROPERTY tka_pins)
  foreach(name IN LISTS names)
    tka_gather(${name})
  endforeach()
  tka_write_licences(${TKA_SOURCES}/LICENCES.txt)
endif()
