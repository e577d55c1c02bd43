#!/usr/bin/env bash
# Builds OpenCV's Doxygen pages for core, imgproc, photo and this module; nothing is compiled.
# Fails if a warning concerns the module, or if one of its public names has no comment.
# Usage: docs.sh [VERSION]
set -euo pipefail
. "$(dirname "$0")/opencv_source.sh"

# Without bibtex, Doxygen leaves every citation unresolved.
for tool in doxygen bibtex perl; do
    command -v $tool >/dev/null || {
        echo "docs.sh: $tool is not installed" >&2
        exit 1
    }
done

version=${1:-$default_version}
fetch_opencv "$version"
opencv=$source_dir/opencv
module=$modules/edgeaware
build=$cache/docs-$version
log=$build/docs.log

fail() {
    echo "docs.sh: $1; see $log" >&2
    exit 1
}

# OpenCV documents every module in its tree, built or not, unless it is on this list.
left_out=$(find "$opencv/modules" -mindepth 1 -maxdepth 1 -type d -exec basename {} \; |
    grep -vx -e core -e imgproc -e photo | paste -sd ';' -)
mkdir -p "$build"
cmake -G Ninja -S "$opencv" -B "$build" -DOPENCV_EXTRA_MODULES_PATH="$modules" "${lean_options[@]}" \
    -DBUILD_LIST=core,imgproc,photo,edgeaware -DCPU_DISPATCH= -DBUILD_JAVA=OFF -DWITH_GTK=OFF \
    -DWITH_TIFF=OFF -DWITH_WEBP=OFF -DWITH_OPENJPEG=OFF -DWITH_JASPER=OFF -DWITH_OPENEXR=OFF \
    -DBUILD_DOCS=ON -DOPENCV_DOCS_HAVE_DOT=NO -DDOXYGEN_BLACKLIST="$left_out" \
    -DDOXYGEN_EXCLUDE_PATTERNS="*/opencv/doc/*tutorials/*" >"$log" 2>&1 || fail "CMake failed"

# With these, bibtex finds Doxygen's files without the rest of a TeX installation.
export BIBINPUTS=.: BSTINPUTS=.:

# Runs Doxygen on OpenCV's configuration, with the arguments as further lines of it.
run_doxygen() {
    (cd "$build/doc" && printf '%s\n' "@INCLUDE = Doxyfile" "$@" | doxygen - 2>&1)
}

rm -rf "$build/doc/doxygen"
run_doxygen >"$log" || fail "Doxygen failed"
# OpenCV's EXTRACT_ALL hides the warnings about undocumented names, so they take a second pass.
run_doxygen "INPUT = \"$module/include\"" EXTRACT_ALL=NO GENERATE_HTML=NO GENERATE_XML=YES \
    OUTPUT_DIRECTORY=undocumented GENERATE_TAGFILE= CITE_BIB_FILES= IMAGE_PATH= EXAMPLE_PATH= |
    { grep 'is not documented' || true; } >>"$log"

# The rest of the log is OpenCV's own: links to the pages that were left out, and settings for a
# newer Doxygen. The cache's path is cut out, since it has the module's name in it.
warnings=$(<"$log")
if grep -i -e edgeaware -e bibtex -e citelist <<<"${warnings//"$cache"/}" | sort -u | grep . >&2; then
    fail "the warnings above concern the module"
fi

page=$(find "$build/doc/doxygen/html" -name group__edgeaware.html)
[ -n "$page" ] || fail "Doxygen wrote no page for the module"
echo "The module's pages start at $page"
