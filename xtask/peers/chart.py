"""Draws ratios as bars on a logarithmic axis."""

import math
from html import escape

ROW, LEFT, WIDTH, TOP = 20, 270, 520, 70
COLOURS = "#1f5fbf", "#d98a1f"


def draw(ratios, backends):
    """`ratios` maps each problem to one ratio for each back end."""
    logs = [math.log10(ratio) for row in ratios.values() for ratio in row]
    low, high, bottom = math.floor(min(logs + [-1])), max(logs + [0]) + 0.4, TOP + ROW * len(ratios)

    def place(ratio):
        return LEFT + WIDTH * (math.log10(ratio) - low) / (high - low)

    parts = [
        '<rect width="100%" height="100%" fill="white"/>',
        f'<text x="{LEFT}" y="22" font-size="15">Monic\'s time over the fastest peer\'s (left of 1 is a win)</text>',
    ]
    for i, backend in enumerate(backends):
        parts.append(
            f'<rect x="{LEFT + 80 * i}" y="34" width="12" height="12" fill="{COLOURS[i]}"/>'
            f'<text x="{LEFT + 80 * i + 17}" y="44">{backend}</text>'
        )
    for tick in (k * 10.0**e for e in range(low, math.ceil(high)) for k in (1, 2, 5) if math.log10(k) + e <= high):
        parts.append(f'<path d="M{place(tick):.1f} {TOP - 4}V{bottom}" stroke="{"#333" if tick == 1 else "#ddd"}"/>')
        parts += [
            f'<text x="{place(tick):.1f}" y="{y}" text-anchor="middle">{tick:g}</text>' for y in (TOP - 8, bottom + 16)
        ]
    for row, (name, values) in enumerate(ratios.items()):
        parts.append(f'<text x="{LEFT - 8}" y="{TOP + ROW * row + 13}" text-anchor="end">{escape(name)}</text>')
        for i, ratio in enumerate(values):
            start, end = sorted((place(1), place(ratio)))
            height = (ROW - 6) / len(values)
            parts.append(
                f'<rect x="{start:.1f}" y="{TOP + ROW * row + 2 + i * height}" '
                f'width="{end - start:.1f}" height="{height}" fill="{COLOURS[i]}"/>'
            )
    size = f'width="{LEFT + WIDTH + 20}" height="{bottom + 30}"'
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" {size} font-family="sans-serif" font-size="12">\n'
        + "\n".join(parts)
        + "\n</svg>\n"
    )
