find_package(OpenCV REQUIRED COMPONENTS core imgproc photo imgcodecs)

# Each NAME.cpp here is one program, example_edgeaware_NAME PHOTO OUTPUT.
file(GLOB samples CONFIGURE_DEPENDS *.cpp)
if(NOT EDGEAWARE_WITH_DEHAZER)
  list(FILTER samples EXCLUDE REGEX "/dehazer\\.cpp$")
endif()
foreach(source IN LISTS samples)
  cmake_path(GET source STEM name)
  add_executable(example_edgeaware_${name} "${source}")
  target_link_libraries(example_edgeaware_${name} PRIVATE opencv_edgeaware opencv_imgcodecs)
  add_test(NAME sample_${name} COMMAND example_edgeaware_${name}
           "${EDGEAWARE_TEST_DATA}/coffee.png" "${CMAKE_CURRENT_BINARY_DIR}/${name}.png")
endforeach()

# The tutorial's sample stands in the module, so that OpenCV's own build has it too.
add_executable(example_edgeaware_tutorial "${EDGEAWARE_MODULE_DIR}/samples/tutorial.cpp")
target_link_libraries(example_edgeaware_tutorial PRIVATE opencv_edgeaware opencv_imgcodecs)
set(astronaut "${EDGEAWARE_TEST_DATA}/cv/edgeaware/astronaut")
add_test(NAME sample_tutorial COMMAND example_edgeaware_tutorial "${astronaut}.png"
         "--mask=${astronaut}_mask.png" "--depth=${astronaut}_depth.png")

# Larger programs have a folder each.
file(GLOB programs CONFIGURE_DEPENDS */CMakeLists.txt)
foreach(program IN LISTS programs)
  cmake_path(GET program PARENT_PATH folder)
  add_subdirectory("${folder}")
endforeach()
