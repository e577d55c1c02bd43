#!/usr/bin/env bash
# Builds an opencv-python wheel that has cv2.edgeaware, into build/wheel, and tests it.
# Usage: wheel.sh [VERSION]. EDGEAWARE_WHEEL_MODULES lists more OpenCV modules to include.
set -euo pipefail
. "$(dirname "$0")/opencv_source.sh"

fetch_opencv "${1:-$default_version}"
# The packaging needs OpenCV's typing stubs, which are not generated without imgcodecs and calib3d.
list=imgcodecs,calib3d,python3,edgeaware${EDGEAWARE_WHEEL_MODULES:+,$EDGEAWARE_WHEEL_MODULES}
export CMAKE_ARGS="-DOPENCV_EXTRA_MODULES_PATH='$modules' -DBUILD_LIST=$list ${lean_options[*]} \
    -DBUILD_OPENEXR=OFF ${CMAKE_ARGS:-}"
export CMAKE_BUILD_PARALLEL_LEVEL=${CMAKE_BUILD_PARALLEL_LEVEL:-$(nproc)}
export OPENCV_PYTHON_PACKAGE_NAME=opencv_edgeaware_python_headless
# Otherwise a second build skips CMake's configuration, and misses the module's new files.
rm -f "$source_dir"/_skbuild/*/cmake-build/CMakeSpec.json
"$python" -m pip wheel --verbose --no-deps --no-build-isolation --wheel-dir "$repo/build/wheel" \
    "$source_dir"

wheel=$(ls -t "$repo"/build/wheel/*.whl | head -n 1)
python3 -m venv "$cache/wheel-venv"
"$cache/wheel-venv/bin/pip" install --quiet numpy
"$cache/wheel-venv/bin/pip" install --quiet --force-reinstall --no-deps "$wheel"
OPENCV_TEST_DATA_PATH=$repo/test_data PYTHONPATH=$source_dir/opencv/modules/python/test \
    "$cache/wheel-venv/bin/python" -B "$repo/modules/edgeaware/misc/python/test/test_edgeaware.py"
echo "Install it with: pip install $wheel"
