#!/usr/bin/env bash
# Uses the library from outside the checkout: installed and then moved, through pkg-config, as a
# static library, through FetchContent and add_subdirectory, and from the packages.
# Usage: check_install.sh BUILD_DIR (a finished shared build).
set -euo pipefail
build=$(realpath "$1")
repo=$(cd "$(dirname "$0")/../../../.." && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"
cp -r "$repo/modules/edgeaware/misc/consumer" source

configure() { cmake -G Ninja -S source -B "$@" --log-level=WARNING; }
consume() {
    echo "-- consumer: $1"
    configure "$@"
    cmake --build "$1" >"$1.log" || { cat "$1.log" && exit 1; }
    "$1/consumer"
}
consume_with_pkg_config() {
    local folder
    folder=$(dirname "$(find "$work/$1" -name opencv_edgeaware.pc)")
    # shellcheck disable=SC2046
    c++ -std=c++11 -pedantic-errors source/consumer.cpp -o "$1.bin" \
        $(PKG_CONFIG_PATH=$folder pkg-config --cflags --libs opencv_edgeaware |
            sed 's|-I/usr|-isystem /usr|g')
    LD_LIBRARY_PATH=$folder/.. "./$1.bin"
}
run_tool() {
    rm -f out.jpg
    "$1/bin/edgeaware" enhance "$repo/test_data/cv/edgeaware/rocket.jpg" -o out.jpg
    test -s out.jpg
}

cmake --install "$build" --prefix "$work/first" >/dev/null
mv first moved
consume shared -DCMAKE_PREFIX_PATH="$work/moved"
consume_with_pkg_config moved
run_tool moved

# Unoptimised and for one instruction set, which is all that these checks need.
consume fetched -DFROM_GIT="file://$repo" -DCOMMIT="$(git -C "$repo" rev-parse HEAD)" \
    -DEDGEAWARE_CPU_DISPATCH= -DEDGEAWARE_INSTALL=ON -DCMAKE_UNITY_BUILD=ON -DCMAKE_UNITY_BUILD_BATCH_SIZE=12
cmake --install fetched --prefix "$work/archive" >/dev/null
test -n "$(find archive -name libopencv_edgeaware.a)"
consume static -DCMAKE_PREFIX_PATH="$work/archive"
consume_with_pkg_config archive
# FetchContent has already built through add_subdirectory.
configure folder -DFROM_FOLDER="$repo"

cpack --config "$build/CPackConfig.cmake" -B packages >cpack.log || { cat cpack.log && exit 1; }
dpkg-deb --extract packages/*.deb deb
run_tool deb/usr
mkdir tarball
tar -xzf packages/*.tar.gz -C tarball --strip-components=1
run_tool tarball
echo "Installed, static, fetched and packaged builds all work."
