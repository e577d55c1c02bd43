#!/usr/bin/env bash
# Builds the Python package against the installed OpenCV, and runs its tests.
# Usage: check_python.sh BUILD_DIR, a finished build whose shared library and tool are reused.
set -euo pipefail
build=$(cd "$1" && pwd)
root=$(cd "$(dirname "$0")/../../../.." && pwd)
sources=$root/modules/edgeaware/misc/python
python=$build/python-venv/bin/python

[ -e "$python" ] || python3 -m venv "$build/python-venv"
"$python" -m pip install --quiet --no-compile --requirement "$sources/requirements-test.txt"
# Only the bindings are compiled, and without optimisation, which is quicker.
"$python" -m pip install --quiet --force-reinstall --no-deps "$root" \
    --config-settings=cmake.build-type=None \
    --config-settings=cmake.define.EDGEAWARE_LIBRARY="$build/lib/libopencv_edgeaware.so" \
    --config-settings=cmake.define.CMAKE_INSTALL_RPATH="$build/lib"
EDGEAWARE_TOOL=$build/bin/edgeaware "$python" -m unittest discover -s "$sources/test/package"
