"""Times the package beside sectionproperties, warm and in one process, and prints the rows of docs/performance.md."""

import time
from collections.abc import Callable
from itertools import count
from typing import Any

from sectionproperties.analysis import Section
from sectionproperties.pre.library import i_section, rectangular_section

import sectio

ROUNDS = 15
ROWS = 20_000
# The peer gets the coarsest mesh there is, and eight points on a fillet.
CASES: list[tuple[str, str, Callable[[float], Any]]] = [
    (
        "an I-section with root radii",
        "i_section 300 b 7.1 10.7 r=15",
        lambda b: i_section(d=300, b=b, t_f=10.7, t_w=7.1, r=15, n_r=8),
    ),
    ("a rectangle", "rect b 200", lambda b: rectangular_section(d=200, b=b)),
]


def seconds_each(work: Callable[[float], object], repeats: int) -> float:
    start = time.perf_counter()
    for index in range(repeats):
        work(150 + index / repeats)
    return (time.perf_counter() - start) / repeats


def compare(name: str, part: str, draw: Callable[[float], Any]) -> None:
    script, widths, calls = f"param b = 1; {part}", [150 + row / ROWS for row in range(ROWS)], count()

    def peer(b: float) -> float:
        section = Section(draw(b).create_mesh(mesh_sizes=0))
        section.calculate_geometric_properties()
        return float(section.get_ic()[0])

    if abs(peer(150) / sectio.section(script, b=150).Ix - 1) > 0.002:
        raise SystemExit(f"the two do not agree on {name}")
    works: list[tuple[Callable[[float], object], int, int]] = [
        (peer, 10, 1),
        (lambda b: sectio.section(script, b=b).properties, 500, 1),
        (lambda b: sectio.section(f"{script} # {next(calls)}", b=b).properties, 500, 1),
        (lambda _: sectio.sweep(script, ["A", "xc", "yc", "Ix", "Iy", "Ixy"], b=widths), 1, ROWS),
    ]
    # They take turns, so that a slow spell of the machine cannot fall on one alone.
    rounds = [[seconds_each(work, repeats) / rows for work, repeats, rows in works] for _ in range(ROUNDS)]
    theirs, *ours = map(min, zip(*rounds, strict=True))
    cells = [f"{own * 1e6:.3g} µs, {theirs / own:,.0f}×" for own in ours]
    print("|", " | ".join([name, f"{theirs * 1e3:.3g} ms", *cells]), "|")


if __name__ == "__main__":
    print("| Section | Peer | A call | A call with a new script | A row of a sweep |")
    for case in CASES:
        compare(*case)
