find_package(OpenCV REQUIRED COMPONENTS core imgproc photo imgcodecs)

# Each NAME.cpp here is one program, example_edgeaware_NAME [PHOTO [OUTPUT]].
file(GLOB samples CONFIGURE_DEPENDS *.cpp)
foreach(source IN LISTS samples)
  cmake_path(GET source STEM name)
  add_executable(example_edgeaware_${name} "${source}")
  target_link_libraries(example_edgeaware_${name} PRIVATE opencv_edgeaware opencv_imgcodecs)
  add_test(NAME sample_${name} COMMAND example_edgeaware_${name}
           "${EDGEAWARE_TEST_DATA}/coffee.png" "${CMAKE_CURRENT_BINARY_DIR}/${name}.png")
endforeach()

# Larger programs have a folder each.
file(GLOB programs CONFIGURE_DEPENDS */CMakeLists.txt)
foreach(program IN LISTS programs)
  cmake_path(GET program PARENT_PATH folder)
  add_subdirectory("${folder}")
endforeach()
