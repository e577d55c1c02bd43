#!/usr/bin/env bash
# Checks the format and lint of all C++ and Python. Usage: lint.sh BUILD_DIR (a configured build).
set -euo pipefail
build=$1
cd "$(dirname "$0")/../../../.."

files() { find modules samples -type f "$@" | sort; }

echo "clang-format"
files \( -name '*.cpp' -o -name '*.hpp' \) | xargs clang-format --dry-run --Werror

echo "ruff and mypy"
requirements=modules/edgeaware/misc/python/requirements-lint.txt
if ! cmp -s "$requirements" "$build/venv/installed.txt"; then
    python3 -m venv "$build/venv"
    "$build/venv/bin/pip" install --quiet --requirement "$requirements"
    cp "$requirements" "$build/venv/installed.txt"
fi
"$build/venv/bin/ruff" check --no-cache modules samples
"$build/venv/bin/ruff" format --no-cache --check modules samples
# The package is checked with its generated stub, and the samples against it.
package=$build/python-lint/edgeaware
rm -rf "$package"
"$build/venv/bin/python" -B modules/edgeaware/misc/python/generator/generate.py "$package"
cp modules/edgeaware/misc/python/edgeaware/*.py* "$package"
# cv2, Torch and Zarr are not installed here, and Dask has few annotations.
files -name '*.py' -not -path '*/test/*' -not -path '*/python/edgeaware/*' |
    xargs "$build/venv/bin/mypy" --strict --ignore-missing-imports --allow-untyped-calls \
        --cache-dir "$build/mypy" "$package"

# Every unit that the build compiles. Lines for one instruction set stand only in common/simd.hpp,
# so of the AVX2 and AVX-512 copies of the kernels one pair is enough.
echo "clang-tidy"
sed -n 's/^ *"file": "\(.*\)",\?$/\1/p' "$build/compile_commands.json" |
    awk '!/\.avx/ || /enlarge/' | sort -u |
    xargs -d '\n' -n 1 -P "$(getconf _NPROCESSORS_ONLN)" clang-tidy -p "$build" --quiet \
        --config-file=.clang-tidy --extra-arg=-Wno-unknown-warning-option 2>&1 |
    { grep -v 'warnings\? generated\.$' || true; }
