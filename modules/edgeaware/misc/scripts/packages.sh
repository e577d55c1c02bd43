# shellcheck shell=bash
# Sourced by run.sh and .ci/run: installs Debian or Ubuntu packages that are missing.

build_packages=(g++ cmake make ninja-build pkg-config libopencv-dev libopencv-contrib-dev
    libcli11-dev libexiv2-dev libgtest-dev libjpeg-dev libpng-dev libtiff-dev libwebp-dev
    libopenexr-dev libheif-dev libraw-dev libgif-dev libstb-dev liblcms2-dev libexif-dev
    libavformat-dev libavcodec-dev libswscale-dev ffmpeg)

explain_packages() {
    cat >&2 <<'END'
The build needs a C++17 compiler, CMake 3.21 and OpenCV 4.6 or newer with its headers; GoogleTest for
the tests; and for the tool the libraries in doc/tool.md. OpenCV's contrib modules are optional.
END
}

require_packages() {
    if ! command -v apt-get >/dev/null || ! command -v dpkg-query >/dev/null; then
        [ -e "$build/CMakeCache.txt" ] ||
            echo "This is not Debian or Ubuntu. Please install your system's equivalents of: $*" >&2
        return 0
    fi

    local package missing=() sudo=()
    for package; do
        dpkg-query --show --showformat='${Status}\n' "$package" 2>/dev/null |
            grep -q 'install ok installed' || missing+=("$package")
    done
    [ ${#missing[@]} -gt 0 ] || return 0

    echo "Installing missing packages: ${missing[*]}" >&2
    if [ "$(id -u)" -ne 0 ]; then
        command -v sudo >/dev/null || {
            echo "There is no sudo. As root, run: apt-get install ${missing[*]}" >&2
            exit 1
        }
        sudo=(sudo)
    fi
    "${sudo[@]}" apt-get update -qq >&2
    "${sudo[@]}" env DEBIAN_FRONTEND=noninteractive \
        apt-get install -y -qq --no-install-recommends "${missing[@]}" >&2
}
