file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_executable(edgeaware_evaluate ${sources})
target_link_libraries(edgeaware_evaluate PRIVATE opencv_edgeaware opencv_imgcodecs
                      $<TARGET_NAME_IF_EXISTS:opencv_ximgproc>
                      $<TARGET_NAME_IF_EXISTS:opencv_quality>)
if(NOT MSVC)
  # Its time is spent inside the libraries.
  target_compile_options(edgeaware_evaluate PRIVATE $<$<CONFIG:Release>:-O1>)
endif()

# The halo test is the section that needs no data.
add_test(NAME evaluate_halo COMMAND edgeaware_evaluate "${EDGEAWARE_TEST_DATA}"
         -o "${CMAKE_CURRENT_BINARY_DIR}" halo)

set(EDGEAWARE_PUBLIC_DATA "" CACHE PATH "The data sets of doc/evaluation.md, to test their targets")
if(EDGEAWARE_PUBLIC_DATA)
  add_test(NAME public_data COMMAND edgeaware_evaluate "${EDGEAWARE_PUBLIC_DATA}")
endif()
