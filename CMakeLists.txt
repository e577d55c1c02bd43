# The standalone build, against an installed OpenCV. Inside OpenCV's own build only
# modules/edgeaware/CMakeLists.txt is read.
cmake_minimum_required(VERSION 3.21)
project(OpenCVEdgeAware VERSION 0.1.0 LANGUAGES CXX
        DESCRIPTION "Guided filters and multilayer Laplacian enhancement for OpenCV")

option(EDGEAWARE_BUILD_TESTS "Build the accuracy and perf tests" ${PROJECT_IS_TOP_LEVEL})
option(EDGEAWARE_BUILD_SAMPLES "Build the tool and the samples" ${PROJECT_IS_TOP_LEVEL})
option(EDGEAWARE_INSTALL "Add the install rules" ${PROJECT_IS_TOP_LEVEL})
option(EDGEAWARE_WERROR "Treat warnings as errors" OFF)
set(EDGEAWARE_CPU_DISPATCH "AVX2;AVX512_SKX" CACHE STRING
    "The x86-64 instruction sets to compile beside the baseline, narrowest first")
set(EDGEAWARE_CPU_BASELINE "" CACHE STRING
    "AVX2 or AVX512_SKX, for a library that needs it and has no narrower kernels")

if(PROJECT_IS_TOP_LEVEL)
  option(BUILD_SHARED_LIBS "Build a shared library" ON)
  if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
  endif()
  set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
  set(CMAKE_RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/bin")
  set(CMAKE_LIBRARY_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/lib")
  set(CMAKE_ARCHIVE_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/lib")
endif()

set(CMAKE_CXX_STANDARD 17)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
if(NOT MSVC)
  add_compile_options(-Wall -Wextra -Wshadow -Wundef -Wmissing-declarations
                      $<$<BOOL:${EDGEAWARE_WERROR}>:-Werror>)
endif()

include(GNUInstallDirs)
find_package(OpenCV REQUIRED COMPONENTS core imgproc photo)
if(OpenCV_VERSION VERSION_LESS 4.6)
  message(FATAL_ERROR "edgeaware needs OpenCV 4.6 or newer; found ${OpenCV_VERSION}")
endif()

set(EDGEAWARE_MODULE_DIR "${PROJECT_SOURCE_DIR}/modules/edgeaware")
set(EDGEAWARE_TEST_DATA "${PROJECT_SOURCE_DIR}/test_data")
include("${EDGEAWARE_MODULE_DIR}/cmake/library.cmake")
if(EDGEAWARE_BUILD_TESTS)
  enable_testing()
  include("${EDGEAWARE_MODULE_DIR}/cmake/tests.cmake")
endif()
if(EDGEAWARE_BUILD_SAMPLES)
  add_subdirectory(samples)
endif()
if(EDGEAWARE_INSTALL)
  include("${EDGEAWARE_MODULE_DIR}/cmake/install.cmake")
endif()
