"""Draws the output of `./run.sh perf`, read from standard input, as an SVG bar chart."""

import re
import sys

ROW = re.compile(r"pages kept, (.*?), 1 thr +ours +([\d.]+) ms +peer +([\d.]+) ms +ratio +([\d.]+)")
LEFT, BARS, ROW_HEIGHT = 190, 440, 30
OURS, PEER = "#1f6fb2", "#b8b8b8"


def text(x: float, y: float, words: str, style: str = "") -> str:
    return f'<text x="{x:.0f}" y="{y:.0f}" {style}>{words}</text>'


def bar(y: int, length: float, colour: str, label: str) -> str:
    shape = f'<rect x="{LEFT}" y="{y}" width="{length:.1f}" height="11" fill="{colour}"/>'
    return shape + text(LEFT + length + 5, y + 10, label)


def main() -> None:
    rows = ROW.findall(sys.stdin.read())
    if not rows:
        sys.exit("The input has no comparison with ximgproc.")
    scale = BARS / max(float(peer) for _, _, peer, _ in rows)
    width, height = LEFT + BARS + 120, ROW_HEIGHT * (len(rows) + 1) + 10
    print(f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}"')
    print('font-family="sans-serif" font-size="11">')
    print(f'<rect width="{width}" height="{height}" fill="white"/>')
    print(text(LEFT, 18, "Time at 1080p on one thread (shorter is faster)", 'font-weight="bold"'))
    for i, (name, ours, peer, ratio) in enumerate(rows, start=1):
        y = i * ROW_HEIGHT
        print(text(LEFT - 8, y + 15, name, 'text-anchor="end"'))
        print(bar(y, float(peer) * scale, PEER, f"ximgproc {float(peer):.0f} ms"))
        label = f"edgeaware {float(ours):.1f} ms, {float(ratio):.1f}x"
        print(bar(y + 12, float(ours) * scale, OURS, label))
    print("</svg>")


if __name__ == "__main__":
    main()
