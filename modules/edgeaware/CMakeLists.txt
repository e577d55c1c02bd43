set(the_description "Guided filters and multilayer Laplacian enhancement")

file(GLOB_RECURSE edgeaware_kernels RELATIVE "${CMAKE_CURRENT_LIST_DIR}/src"
     "${CMAKE_CURRENT_LIST_DIR}/src/*.simd.hpp")
foreach(kernel ${edgeaware_kernels})
  string(REPLACE ".simd.hpp" "" kernel "${kernel}")
  ocv_add_dispatched_file("${kernel}" AVX2 AVX512_SKX)
endforeach()

ocv_define_module(edgeaware opencv_core opencv_imgproc opencv_photo WRAP python java objc js)

include("${CMAKE_CURRENT_LIST_DIR}/cmake/options.cmake")
foreach(target opencv_edgeaware opencv_test_edgeaware opencv_perf_edgeaware)
  if(TARGET ${target})
    target_compile_features(${target} PRIVATE cxx_std_17)
    edgeaware_apply_options(${target})
    # The tests compare with ximgproc where it is built; the library never links it.
    if(HAVE_opencv_ximgproc AND NOT target STREQUAL "opencv_edgeaware")
      ocv_target_include_modules(${target} opencv_ximgproc)
      ocv_target_link_libraries(${target} PRIVATE opencv_ximgproc)
    endif()
  endif()
endforeach()
