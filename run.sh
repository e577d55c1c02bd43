#!/usr/bin/env bash
# Installs what is missing, builds what is stale, and runs.
set -euo pipefail

usage() {
    cat <<'END'
Usage: ./run.sh COMMAND [ARGUMENT...]

  demo [FILE]         write a picture of the three filters side by side as JPEG (demo.jpg)
  enhance, smooth...  any command of the tool; ./run.sh tool --help lists them
  build               build the library, the tool, the samples and the tests
  test [OPTION...]    build and run the tests; options go to ctest
  perf [NAME]         time the typical calls beside ximgproc; NAME picks other comparisons, or "all"
  evaluate DATA_DIR   print the quality figures on public data sets
  pictures            remake the pictures in doc/images
  lint                clang-format, clang-tidy, ruff and mypy
  pip                 build a self-contained wheel of the edgeaware package into build/pip
  wheel [VERSION]     build a replacement for opencv-python that has cv2.edgeaware
  docs [VERSION]      build the Doxygen pages inside OpenCV's own source tree
  in-tree [VERSION [aarch64|windows]]   build and test inside OpenCV's own source tree
END
}

root=$(cd "$(dirname "${BASH_SOURCE[0]}")" && pwd)
build=$root/build
scripts=$root/modules/edgeaware/misc/scripts
. "$scripts/packages.sh"

# Builds the given targets, or all. Only the command's own output goes to standard output.
build_targets() {
    require_packages "${build_packages[@]}"
    if [ ! -e "$build/build.ninja" ] && [ ! -e "$build/Makefile" ]; then
        local generator=()
        [ -e "$build/CMakeCache.txt" ] || ! command -v ninja >/dev/null || generator=(-G Ninja)
        cmake -S "$root" -B "$build" ${generator[@]+"${generator[@]}"} >&2 || {
            explain_packages
            exit 1
        }
    fi
    local jobs=${CMAKE_BUILD_PARALLEL_LEVEL:-$(getconf _NPROCESSORS_ONLN)}
    cmake --build "$build" --parallel "$jobs" --target "${@:-all}" |
        { grep --line-buffered -v -e '^ninja: no work to do' -e 'Re-checking globbed' || true; } >&2
}

compare() {
    "$build/bin/opencv_perf_edgeaware" --gtest_also_run_disabled_tests --gtest_brief=1 \
        --gtest_filter="$1"
}

command=${1:-help}
shift || true
case $command in
help | -h | --help)
    usage
    ;;
build)
    build_targets
    ;;
test)
    build_targets
    cd "$build"
    ctest --output-on-failure --no-tests=error --parallel "$(getconf _NPROCESSORS_ONLN)" "$@"
    ;;
perf)
    build_targets opencv_perf_edgeaware
    name=${1:-guided_headline}
    [ "$name" != all ] || name=
    # Each in a process of its own, so that none inherits another's memory.
    tests=$("$build/bin/opencv_perf_edgeaware" --gtest_list_tests --gtest_filter='DISABLED_*' |
        awk '/^[^ ]/ { suite = $1; next } { print suite $1 }')
    chosen=$(grep -F -e "$name" <<<"$tests") || {
        printf "run.sh: no comparison has '%s' in its name. There are:\n%s\n" "$name" "$tests" >&2
        exit 2
    }
    for test in $chosen; do
        echo "== ${test#DISABLED_}"
        compare "$test"
    done
    ;;
demo)
    build_targets edgeaware_pictures
    folder=$(mktemp -d)
    trap 'rm -rf "$folder"' EXIT
    "$build/bin/edgeaware_pictures" "$root/test_data/cv/edgeaware" "$folder" filters >/dev/null
    mv "$folder/filters.jpg" "${1:-demo.jpg}"
    echo "Wrote ${1:-demo.jpg}"
    ;;
pictures)
    build_targets edgeaware_pictures
    "$build/bin/edgeaware_pictures" "$root/test_data/cv/edgeaware" "$root/doc/images" \
        --tutorial="$root/modules/edgeaware/tutorials/guided_filtering/images" "$@"
    ;;
evaluate)
    build_targets edgeaware_evaluate
    "$build/bin/edgeaware_evaluate" "$@"
    ;;
lint)
    require_packages git clang-format clang-tidy python3-venv
    build_targets opencv_edgeaware
    "$scripts/lint.sh" "$build"
    ;;
pip)
    require_packages g++ cmake ninja-build python3-venv python3-dev
    "$scripts/pip.sh"
    ;;
wheel)
    require_packages g++ cmake ninja-build python3-venv python3-dev
    "$scripts/wheel.sh" "$@"
    ;;
docs)
    require_packages g++ cmake ninja-build python3-venv doxygen texlive-binaries perl
    "$scripts/docs.sh" "$@"
    ;;
in-tree)
    require_packages g++ cmake ninja-build python3-venv python3-dev
    case ${2:-native} in
    native) require_packages default-jdk-headless ant ;;
    aarch64) require_packages g++-aarch64-linux-gnu qemu-user ;;
    windows) require_packages g++-mingw-w64-x86-64-posix wine wine64 ;;
    esac
    "$scripts/in_tree.sh" "$@"
    ;;
tool)
    build_targets edgeaware
    exec "$build/bin/edgeaware" "$@"
    ;;
*)
    build_targets edgeaware
    exec "$build/bin/edgeaware" "$command" "$@"
    ;;
esac
