find_package(GTest REQUIRED)
find_package(OpenCV REQUIRED COMPONENTS core imgproc photo imgcodecs)

# Distributions do not ship opencv_ts; this stands in for the part that the tests use.
add_library(edgeaware_ts STATIC "${CMAKE_CURRENT_LIST_DIR}/ts/ts.cpp")
target_include_directories(edgeaware_ts PUBLIC "${CMAKE_CURRENT_LIST_DIR}/ts")
target_compile_definitions(edgeaware_ts PRIVATE EDGEAWARE_TEST_DATA="${EDGEAWARE_TEST_DATA}")
target_link_libraries(edgeaware_ts PUBLIC GTest::gtest opencv_core opencv_imgproc opencv_imgcodecs
                      $<TARGET_NAME_IF_EXISTS:opencv_ximgproc>)

foreach(kind test perf)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS "${EDGEAWARE_MODULE_DIR}/${kind}/*.cpp")
  add_executable(opencv_${kind}_edgeaware ${sources})
  target_link_libraries(opencv_${kind}_edgeaware PRIVATE opencv_edgeaware edgeaware_ts)
  edgeaware_apply_options(opencv_${kind}_edgeaware)
  if(NOT MSVC)
    # Optimising GoogleTest's macros fully takes longer than it saves.
    target_compile_options(opencv_${kind}_edgeaware PRIVATE $<$<CONFIG:Release>:-O1>)
  endif()
endforeach()

add_test(NAME accuracy COMMAND opencv_test_edgeaware)
if(CMAKE_SYSTEM_PROCESSOR MATCHES "^(x86_64|AMD64|amd64)$")
  # OpenCV picks the instruction set once a process, so each narrower one needs its own run.
  add_test(NAME accuracy_avx2 COMMAND opencv_test_edgeaware)
  add_test(NAME accuracy_baseline COMMAND opencv_test_edgeaware)
  set_tests_properties(accuracy_avx2 PROPERTIES ENVIRONMENT "OPENCV_CPU_DISABLE=AVX512-SKX")
  set_tests_properties(accuracy_baseline PROPERTIES ENVIRONMENT "OPENCV_CPU_DISABLE=AVX512-SKX,AVX2")
endif()
add_test(NAME perf_tests_run COMMAND opencv_perf_edgeaware --perf_force_samples=1)
# Where there is no OpenCL device for the processor, this runs on plain UMats.
add_test(NAME aliasing_opencl COMMAND opencv_test_edgeaware --gtest_filter=*Aliasing*)
set_tests_properties(aliasing_opencl PROPERTIES ENVIRONMENT "OPENCV_OPENCL_DEVICE=:CPU:")
