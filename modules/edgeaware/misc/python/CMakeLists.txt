# The edgeaware Python package. pip runs this file, through pyproject.toml.
cmake_minimum_required(VERSION 3.21)
project(EdgeAwarePython LANGUAGES CXX)

option(EDGEAWARE_STATIC_OPENCV "Link a small static OpenCV even if one is installed" OFF)
set(EDGEAWARE_LIBRARY "" CACHE FILEPATH "A built libopencv_edgeaware to link, in place of compiling it")

cmake_path(SET module NORMALIZE "${PROJECT_SOURCE_DIR}/../..")
find_package(Python 3.10 REQUIRED COMPONENTS Interpreter Development.Module)
find_package(nanobind CONFIG REQUIRED)

if(NOT EDGEAWARE_STATIC_OPENCV)
  find_package(OpenCV QUIET COMPONENTS core imgproc photo)
endif()
if(NOT OpenCV_FOUND)
  execute_process(
    COMMAND "${CMAKE_COMMAND}" -E env "PYTHON=${Python_EXECUTABLE}"
            bash "${module}/misc/scripts/static_opencv.sh"
    OUTPUT_VARIABLE prefix OUTPUT_STRIP_TRAILING_WHITESPACE COMMAND_ERROR_IS_FATAL ANY)
  set(OpenCV_DIR "${prefix}/lib/cmake/opencv4" CACHE PATH "OpenCV's CMake package" FORCE)
  find_package(OpenCV REQUIRED COMPONENTS core imgproc photo)
  install(DIRECTORY "${prefix}/share/licenses/opencv4" DESTINATION edgeaware/licenses)
endif()
message(STATUS "Using OpenCV ${OpenCV_VERSION} from ${OpenCV_DIR}")

if(EDGEAWARE_LIBRARY)
  add_library(opencv_edgeaware UNKNOWN IMPORTED)
  set_target_properties(opencv_edgeaware PROPERTIES IMPORTED_LOCATION "${EDGEAWARE_LIBRARY}")
  target_include_directories(opencv_edgeaware INTERFACE "${module}/include")
  target_link_libraries(opencv_edgeaware INTERFACE opencv_core opencv_imgproc opencv_photo)
else()
  set(BUILD_SHARED_LIBS OFF)
  add_subdirectory("${module}/../.." library)
  set_target_properties(opencv_edgeaware PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 12)
endif()

set(generated "${PROJECT_BINARY_DIR}/generated")
file(GLOB_RECURSE inputs CONFIGURE_DEPENDS "${module}/include/*.hpp" generator/*.py)
add_custom_command(
  OUTPUT "${generated}/bindings.cpp" "${generated}/_api.py" "${generated}/_api.pyi"
  COMMAND Python::Interpreter -B "${PROJECT_SOURCE_DIR}/generator/generate.py" "${generated}"
  DEPENDS ${inputs} VERBATIM)

nanobind_add_module(_native NB_STATIC native/convert.cpp native/module.cpp "${generated}/bindings.cpp")
target_include_directories(_native PRIVATE native)
target_link_libraries(_native PRIVATE opencv_edgeaware)
set_target_properties(_native PROPERTIES INSTALL_RPATH_USE_LINK_PATH ON UNITY_BUILD ON)
if(CMAKE_SYSTEM_NAME STREQUAL "Linux")
  # Only the entry point is exported, so that no symbol can be mixed up with those of a cv2.
  file(CONFIGURE OUTPUT exports.map CONTENT "{ global: PyInit__native; local: *; };\n")
  target_link_options(_native PRIVATE LINKER:--gc-sections LINKER:--exclude-libs,ALL
                      "LINKER:--version-script=${PROJECT_BINARY_DIR}/exports.map")
endif()

install(TARGETS _native LIBRARY DESTINATION edgeaware)
install(FILES "${generated}/_api.py" "${generated}/_api.pyi" DESTINATION edgeaware)
file(GLOB_RECURSE notice "${nanobind_DIR}/../../nanobind-*.dist-info/LICENSE")
install(FILES ${notice} DESTINATION edgeaware/licenses/nanobind)
