# The command-line tool. Exiv2 is optional.
find_package(CLI11 2.1 CONFIG QUIET)
if(NOT UNIX)
  message(WARNING "The edgeaware tool is skipped: it needs a POSIX system.")
  return()
elseif(NOT CLI11_FOUND)
  message(WARNING "The edgeaware tool is skipped: it needs CLI11 2.1 or newer (libcli11-dev).")
  return()
endif()

find_package(PkgConfig QUIET)
find_package(GIF 5 QUIET)
find_package(Threads REQUIRED)
set(codecs libjpeg libpng libtiff-4 libwebp libwebpmux OpenEXR libheif>=1.12 libraw_r stb lcms2
    libexif libavformat libavcodec libavutil libswscale)
if(PKG_CONFIG_FOUND)
  pkg_check_modules(EDGEAWARE_CODECS IMPORTED_TARGET ${codecs})
endif()
if(NOT EDGEAWARE_CODECS_FOUND OR NOT GIF_FOUND)
  list(JOIN codecs ", " codecs)
  message(WARNING "The edgeaware tool is skipped: it needs pkg-config, giflib, ${codecs}.")
  return()
endif()

# All but main() is a library, which the tests link too.
file(GLOB_RECURSE sources CONFIGURE_DEPENDS RELATIVE "${CMAKE_CURRENT_SOURCE_DIR}" *.cpp)
list(FILTER sources EXCLUDE REGEX "^(main\\.cpp|test/)")
add_library(edgeaware_tool STATIC ${sources})
add_executable(edgeaware main.cpp)
target_link_libraries(edgeaware PRIVATE edgeaware_tool)
target_link_libraries(edgeaware_tool PRIVATE opencv_edgeaware opencv_imgcodecs CLI11::CLI11
  PkgConfig::EDGEAWARE_CODECS GIF::GIF Threads::Threads)
target_compile_definitions(edgeaware_tool PRIVATE EDGEAWARE_VERSION="${PROJECT_VERSION}")
# The time goes to the library and the codecs, so optimising the tool would only slow the build.
target_compile_options(edgeaware_tool PRIVATE $<$<CONFIG:Release>:-O0>)
# The files are short and their headers long, so a unity build takes them all at once.
set_target_properties(edgeaware_tool PROPERTIES UNITY_BUILD_BATCH_SIZE 0)

# These two loop over samples.
set_source_files_properties(io/image.cpp io/codecs/tiff_read.cpp PROPERTIES
  COMPILE_OPTIONS $<$<CONFIG:Release>:-O2>)

option(EDGEAWARE_WITH_EXIV2 "Carry EXIF, IPTC and XMP through Exiv2 (GPL), if it is found" ON)
if(EDGEAWARE_WITH_EXIV2)
  find_package(exiv2 CONFIG QUIET)
endif()
if(EDGEAWARE_WITH_EXIV2 AND exiv2_FOUND)
  # The target gained its namespace in Exiv2 0.28.
  set(exiv2 $<IF:$<TARGET_EXISTS:Exiv2::exiv2lib>,Exiv2::exiv2lib,exiv2lib>)
  target_link_libraries(edgeaware_tool PRIVATE ${exiv2})
  target_compile_definitions(edgeaware_tool PRIVATE HAVE_EXIV2)
else()
  message(STATUS "The edgeaware tool is built without Exiv2, and will not carry EXIF, IPTC or XMP.")
endif()

if(EDGEAWARE_BUILD_TESTS AND TARGET opencv_videoio)
  find_package(GTest REQUIRED)
  file(GLOB tests CONFIGURE_DEPENDS test/*.cpp)
  add_executable(test_edgeaware_tool ${tests})
  add_dependencies(test_edgeaware_tool edgeaware)
  target_link_libraries(test_edgeaware_tool PRIVATE
    edgeaware_tool opencv_edgeaware opencv_imgcodecs opencv_videoio GTest::gtest_main)
  edgeaware_apply_options(test_edgeaware_tool)
  target_compile_definitions(test_edgeaware_tool PRIVATE
    EDGEAWARE_TOOL="$<TARGET_FILE:edgeaware>" EDGEAWARE_TEST_DATA="${EDGEAWARE_TEST_DATA}")
  target_compile_options(test_edgeaware_tool PRIVATE $<$<CONFIG:Release>:-O0>)
  add_test(NAME tool COMMAND test_edgeaware_tool)
endif()
