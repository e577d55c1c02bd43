# What the standalone build and OpenCV's own both apply to the library and its tests.
option(EDGEAWARE_WITH_DEHAZER "Build Dehazer, whose method may be patented: see the README" ON)

function(edgeaware_apply_options target)
  if(MSVC)
    # The kernels need the standard's rules for lambdas, and more sections than an object file has.
    target_compile_options(${target} PRIVATE /bigobj $<$<CXX_COMPILER_ID:MSVC>:/Zc:lambda>)
  endif()
  if(NOT EDGEAWARE_WITH_DEHAZER)
    target_compile_definitions(${target} PRIVATE EDGEAWARE_WITHOUT_DEHAZER)
    get_target_property(method ${target} SOURCES)
    list(FILTER method INCLUDE REGEX "/src/apps/dehaze/[^/]*$")
    list(FILTER method EXCLUDE REGEX "/(interface|haze_statistics)\\.cpp$")
    set_source_files_properties(${method} PROPERTIES HEADER_FILE_ONLY ON)
  endif()
endfunction()
