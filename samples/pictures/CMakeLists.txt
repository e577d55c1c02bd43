add_executable(edgeaware_pictures main.cpp)
target_link_libraries(edgeaware_pictures PRIVATE opencv_edgeaware opencv_imgcodecs)
if(NOT EDGEAWARE_WITH_DEHAZER)
  target_compile_definitions(edgeaware_pictures PRIVATE EDGEAWARE_WITHOUT_DEHAZER)
endif()
if(NOT MSVC)
  # Its time is spent inside the libraries.
  target_compile_options(edgeaware_pictures PRIVATE $<$<CONFIG:Release>:-O1>)
endif()
add_test(NAME pictures COMMAND edgeaware_pictures "${EDGEAWARE_TEST_DATA}/cv/edgeaware"
         "${CMAKE_CURRENT_BINARY_DIR}")
