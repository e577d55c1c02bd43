#!/bin/sh
# drive.sh SAMPLE PHOTO TOOL: chooses each filter in the sample's window, and checks that each saves
# another picture, which the tool makes too from the printed arguments. It needs a display of its
# own and xdotool.
set -eu
folder=$(mktemp -d)
trap 'rm -r "$folder"' EXIT
: >"$folder/log"
"$1" "$2" "$folder/tuned.bmp" >"$folder/log" &
sample=$!

window=$(xdotool search --sync --onlyvisible --name '^edgeaware$' | head -n 1)
xdotool windowfocus --sync "$window"

# The pixels of a BMP follow its 54 bytes of header.
pixels() { tail -c +55 "$folder/$1" | cksum; }

# highgui keeps only the latest key, so each is pressed until it has had its effect.
for step in '0 filter guided' '1 filter weighted' '2 filter gradient' '3 sharpen' '4 denoise'; do
    until grep -q "${step#* }" "$folder/log"; do
        kill -0 "$sample"
        xdotool key "${step%% *}" sleep 0.1 key s sleep 0.1
    done
    "$3" $(grep -m 1 "${step#* }" "$folder/log") "$2" -o "$folder/tool.bmp"
    pixels tool.bmp >>"$folder/sums"
    # A second press of s may be writing the file again.
    [ "$(pixels tuned.bmp)" = "$(pixels tool.bmp)" ] || sleep 2
    pixels tuned.bmp >>"$folder/sums"
done
while kill -0 "$sample" 2>/dev/null; do
    xdotool key q sleep 0.1
done
wait "$sample"
test "$(sort -u "$folder/sums" | wc -l)" -eq 5
