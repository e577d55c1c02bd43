#!/usr/bin/env bash
# Builds the module inside OpenCV's own tree and runs its tests there, against the real opencv_ts.
# Usage: in_tree.sh [VERSION] [native|aarch64|windows]. The last two cross-compile, and run the
# accuracy tests under qemu-user and Wine. CMAKE_ARGS adds options; CC and CXX choose the compiler
# of a new native build.
set -euo pipefail
here=$(cd "$(dirname "$0")" && pwd)
. "$here/opencv_source.sh"

version=${1:-$default_version}
machine=${2:-native}
fetch_opencv "$version"
opencv=$source_dir/opencv
build=$cache/build-$version-$machine
list=core,imgproc,imgcodecs,photo,ts,edgeaware
options=(-DCMAKE_BUILD_TYPE=Release -DOPENCV_EXTRA_MODULES_PATH="$modules" -DBUILD_opencv_apps=OFF
    -DWITH_GTK=OFF -DWITH_TIFF=OFF -DWITH_WEBP=OFF -DWITH_OPENJPEG=OFF -DWITH_JASPER=OFF
    -DWITH_OPENEXR=OFF "${lean_options[@]}")
targets=(opencv_test_edgeaware opencv_perf_edgeaware)
accuracy=("$build/bin/opencv_test_edgeaware")
case $machine in
native)
    config() { "$python" -c "import sysconfig; print(sysconfig.get_config_var('$1'))"; }
    export JAVA_HOME=${JAVA_HOME:-$(dirname "$(dirname "$(realpath "$(command -v javac)")")")}
    list+=,python3,python_tests,java,objc_bindings_generator,js_bindings_generator
    options+=(-DBUILD_LIST="$list" -DPYTHON3_EXECUTABLE="$python"
        -DPYTHON_DEFAULT_EXECUTABLE="$python" -DPYTHON3_INCLUDE_DIR="$(config INCLUDEPY)"
        -DPYTHON3_LIBRARY="$(config LIBDIR)/$(config LDLIBRARY)" -DBUILD_EXAMPLES=ON)
    targets+=(opencv_python3 opencv_java example_edgeaware_tutorial)
    ;;
aarch64)
    options+=(-DBUILD_LIST="$list" -DWITH_CAROTENE=OFF -DWITH_OPENCL=OFF -DCPU_DISPATCH=
        -DCMAKE_TOOLCHAIN_FILE="$opencv/platforms/linux/aarch64-gnu.toolchain.cmake")
    accuracy=(qemu-aarch64 -L /usr/aarch64-linux-gnu -E LD_LIBRARY_PATH="$build/lib" "${accuracy[@]}")
    ;;
windows)
    compiler=x86_64-w64-mingw32-g++-posix
    options+=(-DBUILD_LIST="$list" -DWITH_OPENCL=OFF -DCMAKE_SYSTEM_NAME=Windows
        -DCMAKE_SYSTEM_PROCESSOR=AMD64 -DCMAKE_C_COMPILER=${compiler/g++/gcc}
        -DCMAKE_CXX_COMPILER=$compiler -DCMAKE_RC_COMPILER=x86_64-w64-mingw32-windres
        -DWITH_OBSENSOR=OFF -DWITH_MSMF=OFF -DWITH_DSHOW=OFF -DWITH_DIRECTX=OFF -DWITH_DIRECTML=OFF)
    folder_of() { dirname "$($compiler -print-file-name="$1")"; }
    accuracy=(env WINEPREFIX="$cache/wine" WINEDEBUG=-all
        WINEPATH="$(folder_of libstdc++-6.dll);$(folder_of libwinpthread-1.dll)"
        wine "$build/bin/opencv_test_edgeaware.exe")
    ;;
*)
    echo "in_tree.sh: the machine is '$machine'; it must be native, aarch64 or windows" >&2
    exit 2
    ;;
esac

cmake -G Ninja -S "$opencv" -B "$build" "${options[@]}" ${CMAKE_ARGS:-}
cmake --build "$build" --parallel "$(nproc)" --target "${targets[@]}"

export OPENCV_TEST_DATA_PATH=$repo/test_data
"${accuracy[@]}"
if [ "$machine" = native ]; then
    "$build/bin/opencv_perf_edgeaware" --perf_force_samples=1 --perf_min_samples=1 \
        --gtest_output="xml:$build/perf.xml"
    "$python" "$opencv/modules/ts/misc/summary.py" "$build/perf.xml"
    "$here/check_bindings.sh" "$opencv" "$build"
fi
