#!/usr/bin/env bash
# Builds the small static OpenCV that the self-contained Python package links, unless it is cached,
# and prints the folder that it is installed in. PYTHON names the Python that fetches the source.
set -euo pipefail
. "$(dirname "$0")/opencv_source.sh"

prefix=$cache/static-$default_version-$(uname -m)
if [ ! -e "$prefix/ready" ]; then
    echo "Building OpenCV $default_version in $cache. This takes some minutes, once." >&2
    # pip isolates a build through PYTHONPATH, which would hide the fetching environment's packages.
    PYTHONPATH='' fetch_opencv "$default_version" >&2
    options=(-DCMAKE_BUILD_TYPE=Release -DCMAKE_INSTALL_PREFIX="$prefix" -DCMAKE_INSTALL_LIBDIR=lib
        -DCMAKE_CXX_FLAGS_RELEASE="-O2 -DNDEBUG" -DBUILD_SHARED_LIBS=OFF -DBUILD_ZLIB=ON
        -DBUILD_LIST=core,imgproc,photo -DCV_TRACE=OFF -DPARALLEL_ENABLE_PLUGINS=OFF
        -DENABLE_PRECOMPILED_HEADERS=ON "${lean_options[@]}")
    for part in TESTS PERF_TESTS JAVA opencv_apps; do options+=("-DBUILD_$part=OFF"); done
    for part in OPENCL VA VA_INTEL GTK V4L JPEG PNG TIFF WEBP OPENJPEG JASPER OPENEXR QUIRC \
        FLATBUFFERS OBSENSOR; do options+=("-DWITH_$part=OFF"); done
    [ "$(uname -m)" != x86_64 ] || options+=(-DCPU_DISPATCH=AVX2)
    ! command -v ninja >/dev/null || options+=(-G Ninja)

    cmake -S "$source_dir/opencv" -B "$prefix-build" "${options[@]}" >&2
    cmake --build "$prefix-build" --target install \
        --parallel "${CMAKE_BUILD_PARALLEL_LEVEL:-$(getconf _NPROCESSORS_ONLN)}" >&2
    touch "$prefix/ready"
    rm -rf "$prefix-build"
fi
echo "$prefix"
