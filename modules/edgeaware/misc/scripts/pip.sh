#!/usr/bin/env bash
# Builds a self-contained wheel of the edgeaware package into build/pip, and tests it in an
# environment that has only NumPy.
set -euo pipefail
root=$(cd "$(dirname "$0")/../../../.." && pwd)
work=$root/build/pip-work
largest=6000000 # bytes

[ -e "$work/tools/bin/python" ] || python3 -m venv "$work/tools"
"$work/tools/bin/pip" install --quiet auditwheel patchelf
rm -rf "$work/wheel" "$root/build/pip"
"$work/tools/bin/pip" wheel --verbose --no-deps --wheel-dir "$work/wheel" "$root" \
    --config-settings=build-dir="$work/build" \
    --config-settings=cmake.define.EDGEAWARE_STATIC_OPENCV=ON
PATH=$work/tools/bin:$PATH auditwheel repair --wheel-dir "$root/build/pip" "$work"/wheel/*.whl

wheel=$(echo "$root"/build/pip/*.whl)
contents=$(python3 -m zipfile --list "$wheel")
if grep 'edgeaware\.libs/.*\.so' <<<"$contents" >&2; then
    echo "pip.sh: the wheel needs the shared libraries above, but should need none" >&2
    exit 1
fi
if [ "$(wc -c <"$wheel")" -gt $largest ]; then
    echo "pip.sh: $wheel has more than $largest bytes" >&2
    exit 1
fi

python3 -m venv --clear "$work/test"
"$work/test/bin/pip" install --quiet --no-compile "$wheel"
"$work/test/bin/python" -m unittest discover -s "$root/modules/edgeaware/misc/python/test/package"
echo "Install it with: pip install $wheel"
