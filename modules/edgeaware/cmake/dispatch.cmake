# Run-time CPU dispatch against an installed OpenCV: generates the files that
# ocv_add_dispatched_file and cv_cpu_config.h provide inside OpenCV's own build.

set(edgeaware_features_AVX2 SSE SSE2 SSE3 SSSE3 SSE4_1 SSE4_2 POPCNT AVX FP16 AVX2 FMA3)
set(edgeaware_features_AVX512_SKX ${edgeaware_features_AVX2} AVX_512F AVX512_COMMON AVX512_SKX)
if(MSVC)
  set(edgeaware_flags_AVX2 /arch:AVX2)
  set(edgeaware_flags_AVX512_SKX /arch:AVX512)
else()
  set(edgeaware_flags_AVX2 -mavx2 -mfma -mf16c -mpopcnt)
  if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU" AND CMAKE_CXX_COMPILER_VERSION MATCHES "^12\\.")
    # GCC 12 warns about the deliberately undefined vectors in its own intrinsics.
    list(APPEND edgeaware_flags_AVX2 -Wno-maybe-uninitialized -Wno-uninitialized)
  endif()
  set(edgeaware_flags_AVX512_SKX ${edgeaware_flags_AVX2}
      -mavx512f -mavx512cd -mavx512vl -mavx512bw -mavx512dq)
endif()

# Compiles every src/**/NAME.simd.hpp of `target` once more for each instruction set.
function(edgeaware_add_dispatched_files target source_dir)
  set(generated "${PROJECT_BINARY_DIR}/dispatch")
  set(modes "")
  set(baseline "")
  if(CMAKE_SYSTEM_PROCESSOR MATCHES "^(x86_64|AMD64|amd64)$")
    set(modes ${EDGEAWARE_CPU_DISPATCH})
    set(baseline SSE SSE2)
    if(EDGEAWARE_CPU_BASELINE)
      if(NOT DEFINED edgeaware_features_${EDGEAWARE_CPU_BASELINE})
        message(FATAL_ERROR
          "EDGEAWARE_CPU_BASELINE is '${EDGEAWARE_CPU_BASELINE}'; it must be AVX2, AVX512_SKX or empty")
      endif()
      set(baseline ${edgeaware_features_${EDGEAWARE_CPU_BASELINE}})
      list(REMOVE_ITEM modes ${baseline})
      target_compile_options(${target} PRIVATE ${edgeaware_flags_${EDGEAWARE_CPU_BASELINE}})
    endif()
  elseif(CMAKE_SYSTEM_PROCESSOR MATCHES "^(aarch64|arm64|ARM64)$")
    set(baseline NEON)
  endif()

  list(TRANSFORM baseline REPLACE ".+" "#define CV_CPU_COMPILE_\\0 1\n" OUTPUT_VARIABLE always)
  list(TRANSFORM modes REPLACE ".+" "#define CV_CPU_DISPATCH_COMPILE_\\0 1\n" OUTPUT_VARIABLE tried)
  string(JOIN "" config ${always} ${tried})
  file(CONFIGURE OUTPUT "${generated}/cv_cpu_config.h" CONTENT "${config}")
  file(CONFIGURE OUTPUT "${generated}/cvconfig.h" CONTENT "")

  file(GLOB_RECURSE kernels CONFIGURE_DEPENDS RELATIVE "${source_dir}" "${source_dir}/*.simd.hpp")
  foreach(kernel IN LISTS kernels)
    string(REPLACE ".simd.hpp" "" name "${kernel}")
    set(declarations "#define CV_CPU_OPTIMIZATION_DECLARATIONS_ONLY\n")
    set(order BASELINE)
    set_source_files_properties("${source_dir}/${name}.dispatch.cpp" PROPERTIES
      SKIP_UNITY_BUILD_INCLUSION ON)
    foreach(mode IN LISTS modes)
      string(TOLOWER "${mode}" suffix)
      set(source "${generated}/${name}.${suffix}.cpp")
      file(CONFIGURE OUTPUT "${source}" CONTENT
           "#include \"precomp.hpp\"\n#include \"${kernel}\"\n")
      list(TRANSFORM edgeaware_features_${mode} REPLACE ".+" "CV_CPU_COMPILE_\\0=1"
           OUTPUT_VARIABLE definitions)
      set_source_files_properties("${source}" PROPERTIES
        SKIP_UNITY_BUILD_INCLUSION ON
        COMPILE_OPTIONS "${edgeaware_flags_${mode}}"
        COMPILE_DEFINITIONS "CV_CPU_DISPATCH_MODE=${mode};${definitions}")
      # These come after the baseline sources, so that the linker keeps the baseline copy of an
      # inline function that both have.
      target_sources(${target} PRIVATE "${source}")
      string(APPEND declarations
             "#undef CV_CPU_OPTIMIZATION_NAMESPACE_BEGIN\n"
             "#define CV_CPU_OPTIMIZATION_NAMESPACE_BEGIN namespace opt_${mode} {\n"
             "#include \"${kernel}\"\n")
      set(order "${mode}, ${order}")
    endforeach()
    file(CONFIGURE OUTPUT "${generated}/${name}.simd_declarations.hpp" CONTENT
         "${declarations}#define CV_CPU_DISPATCH_MODES_ALL ${order}\n")
  endforeach()

  target_include_directories(${target} PRIVATE "${generated}")
  target_compile_definitions(${target} PRIVATE __OPENCV_BUILD=1 CV_ENABLE_INTRINSICS=1)
endfunction()
