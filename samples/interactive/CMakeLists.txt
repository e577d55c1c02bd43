if(NOT TARGET opencv_highgui)
  message(STATUS "The interactive sample is skipped: it needs OpenCV's highgui module.")
  return()
endif()

add_executable(example_edgeaware_interactive interactive.cpp)
target_link_libraries(example_edgeaware_interactive PRIVATE
  opencv_edgeaware opencv_imgcodecs opencv_highgui)

# The test presses keys in a real window, on a virtual display.
find_program(XVFB_RUN xvfb-run)
find_program(XDOTOOL xdotool)
if(EDGEAWARE_BUILD_TESTS AND XVFB_RUN AND XDOTOOL AND TARGET edgeaware)
  add_test(NAME sample_interactive COMMAND "${XVFB_RUN}" --auto-servernum
           sh "${CMAKE_CURRENT_SOURCE_DIR}/drive.sh" $<TARGET_FILE:example_edgeaware_interactive>
           "${EDGEAWARE_TEST_DATA}/coffee.png" $<TARGET_FILE:edgeaware>)
  set_tests_properties(sample_interactive PROPERTIES TIMEOUT 120)
endif()
