#!/usr/bin/env bash
# Tests the module's Python and Java bindings in a finished native build of OpenCV, and checks what
# its Objective-C and JavaScript generators write. Usage: check_bindings.sh OPENCV_DIR BUILD_DIR
set -euo pipefail
. "$(dirname "$0")/opencv_source.sh"
opencv=$1
cd "$2"

echo "== Python, under OpenCV's runner"
PYTHONPATH=python_loader OPENCV_PYTEST_FILTER=test_edgeaware \
    "$python" "$opencv/modules/python/test/test.py" --verbose 2>&1 | tee edgeaware_python.log
grep -q '^Ran [1-9]' edgeaware_python.log || { echo "The runner found no test" >&2; exit 1; }

echo "== Java"
# OpenCV's own target for this also builds every other module's tests, and needs calib3d.
harness=$opencv/modules/java/test
classes=$(echo bin/opencv-*.jar "$harness"/pure_test/lib/*.jar | tr ' ' :):.
mkdir -p edgeaware_java
cp -r "$harness/common_test/res" bin/opencv-*.jar edgeaware_java
(
    cd edgeaware_java
    javac -nowarn -d . -classpath "${classes#bin/}" "$harness"/pure_test/src/org/opencv/test/*.java \
        "$modules"/edgeaware/misc/java/test/*.java
    java -classpath "${classes#bin/}" -Djava.library.path=../lib junit.textui.TestRunner \
        org.opencv.test.edgeaware.EdgeawareTest
)

echo "== Objective-C and JavaScript, generated but not compiled"
cmake --build . --target gen_opencv_objc_source_ios gen_opencv_js_source
objc=$(find modules/objc_bindings_generator/ios -name Edgeaware.h)
grep -q '^+ (void)guidedFilter:' "$objc" || { echo "$objc lacks guidedFilter" >&2; exit 1; }
js=modules/js_bindings_generator/gen/bindings.cpp
grep -q 'function("guidedFilter"' $js || { echo "$js lacks guidedFilter" >&2; exit 1; }
