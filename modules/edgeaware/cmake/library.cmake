include("${CMAKE_CURRENT_LIST_DIR}/dispatch.cmake")
include("${CMAKE_CURRENT_LIST_DIR}/options.cmake")

file(GLOB_RECURSE sources CONFIGURE_DEPENDS "${EDGEAWARE_MODULE_DIR}/src/*.cpp")
add_library(opencv_edgeaware ${sources})
edgeaware_add_dispatched_files(opencv_edgeaware "${EDGEAWARE_MODULE_DIR}/src")
edgeaware_apply_options(opencv_edgeaware)

target_include_directories(opencv_edgeaware
  PUBLIC "$<BUILD_INTERFACE:${EDGEAWARE_MODULE_DIR}/include>"
         "$<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>"
  PRIVATE "${EDGEAWARE_MODULE_DIR}/src")
target_link_libraries(opencv_edgeaware PUBLIC opencv_core opencv_imgproc opencv_photo)
target_compile_features(opencv_edgeaware INTERFACE cxx_std_11)
set_target_properties(opencv_edgeaware PROPERTIES
  DEFINE_SYMBOL CVAPI_EXPORTS
  CXX_VISIBILITY_PRESET hidden
  VISIBILITY_INLINES_HIDDEN ON
  POSITION_INDEPENDENT_CODE ON
  VERSION ${PROJECT_VERSION}
  SOVERSION ${PROJECT_VERSION_MAJOR})
