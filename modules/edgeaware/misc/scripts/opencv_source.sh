# shellcheck shell=bash
# Sourced by the scripts that build OpenCV: fetches its tree from the opencv-python-headless source
# distribution and keeps it, with a Python environment that can build it, outside the checkout.

repo=$(cd "$(dirname "${BASH_SOURCE[0]}")/../../../.." && pwd)
modules=${EDGEAWARE_MODULES:-$repo/modules}
cache=${EDGEAWARE_CACHE:-${XDG_CACHE_HOME:-$HOME/.cache}/edgeaware}
python=$cache/venv/bin/python
default_version=4.14.0.94

# Options that leave out what would be downloaded or is slow to build and unused by the module.
lean_options=(-DWITH_IPP=OFF -DWITH_ITT=OFF -DWITH_ADE=OFF -DWITH_KLEIDICV=OFF -DWITH_PROTOBUF=OFF
    -DWITH_LAPACK=OFF -DWITH_EIGEN=OFF -DWITH_UNIFONT=OFF -DWITH_AVIF=OFF -DWITH_1394=OFF
    -DWITH_GSTREAMER=OFF -DWITH_FFMPEG=OFF -DWITH_VTK=OFF)

# Unpacks version $1 and sets $source_dir.
fetch_opencv() {
    source_dir=$cache/opencv_python_headless-$1
    if [ ! -e "$cache/venv/ready" ]; then
        "${PYTHON:-python3}" -m venv "$cache/venv"
        # The distribution's setup.py uses an interface that scikit-build 1.0 no longer has.
        "$python" -m pip install --quiet numpy packaging wheel 'setuptools<70' 'scikit-build==0.18.1'
        touch "$cache/venv/ready"
    fi
    if [ ! -e "$source_dir/ready" ]; then
        [ -e "$source_dir.tar.gz" ] ||
            "$python" -m pip download --quiet --no-deps --no-build-isolation \
                --no-binary opencv-python-headless --dest "$cache" "opencv-python-headless==$1"
        mkdir -p "$source_dir"
        tar -xzf "$source_dir.tar.gz" -C "$source_dir" --strip-components=1
        touch "$source_dir/ready"
    fi
}
