#!/usr/bin/env bash
# Runs the accuracy tests of a finished shared build on a copy of the library that GCC has compiled
# with AddressSanitizer and UBSan. The tests and their references stay as they are, which is quicker.
# Usage: check_sanitized.sh BUILD_DIR [CMAKE_OPTION...]
set -euo pipefail
build=$(realpath "$1")
shift
root=$(cd "$(dirname "$0")/../../../.." && pwd)
sanitized=$build-sanitized
tests=$build/bin/opencv_test_edgeaware

widest=AVX2
grep -qw avx512bw /proc/cpuinfo && widest=AVX512_SKX
cmake -S "$root" -B "$sanitized" "$@" -DEDGEAWARE_BUILD_SAMPLES=OFF -DEDGEAWARE_BUILD_TESTS=OFF \
    -DEDGEAWARE_CPU_BASELINE="$widest" -DEDGEAWARE_CPU_DISPATCH= -DCMAKE_BUILD_TYPE=None \
    -DCMAKE_CXX_FLAGS="-Og -g1 -fsanitize=address,undefined -fno-sanitize-recover=all"
cmake --build "$sanitized" --parallel "$(nproc)"

export LD_LIBRARY_PATH=$sanitized/lib
grep -qF "$sanitized/lib/libopencv_edgeaware" <<<"$(ldd "$tests")" || {
    echo "check_sanitized.sh: $tests does not load the library in $sanitized" >&2
    exit 1
}
# GCC 12's runtime misjudges the size of some thread-local blocks, and its leak check then crashes.
export ASAN_OPTIONS=intercept_tls_get_addr=0
# AddressSanitizer must be loaded first. Each core takes one share of the tests.
seq 0 $(($(nproc) - 1)) | GTEST_TOTAL_SHARDS=$(nproc) xargs -P "$(nproc)" -I SHARE \
    env LD_PRELOAD="$(c++ -print-file-name=libasan.so)" GTEST_SHARD_INDEX=SHARE "$tests" --gtest_brief=1
