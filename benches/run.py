"""Runs Sectio beside its peers and prints the rows of docs/performance.md. Name groups to run only those.

The path of a DXF drawing adds it to the group `design`.
"""

import json
import math
import os
import pty
import statistics
import subprocess
import sys
import tempfile
from collections.abc import Callable
from functools import partial
from pathlib import Path

import members
import peers
import refusals
from measure import ROOT, SECTIO, duration, megabytes, process, row, seconds, side_by_side

COLD_PEER = """
from sectionproperties.analysis import Section
from sectionproperties.pre.library import i_section
shape = i_section(d=300, b=150, t_f=10.7, t_w=7.1, r=15, n_r=16)
Section(shape.create_mesh(mesh_sizes=0)).calculate_geometric_properties()
"""
MATERIALS = "material timber E=1 fy=1; material steel E=20 fy=1"
DESIGNS = [
    ("IPE 300", 'profile "IPE 300"', peers.ipe),
    ("angle", "angle 150 100 10 r=12 toe=6", peers.angle),
    ("two-cell box", "rect 300 200; for x in [10, 155] { subtract rect 135 180 at (x, 10) }", peers.two_cells),
    ("composite", f"{MATERIALS}; rect 100 200 material=timber at (0, 10); rect 100 10 material=steel", peers.composite),
]
DRAWINGS = [Path(word).resolve() for word in sys.argv[1:] if word.lower().endswith(".dxf")]
TABLES: list[tuple[str, str, Callable[[], object], int]] = [
    ("rectangles", "rect b 200", peers.rectangle, 100),
    ("I-sections", "i_section 300 b 7.1 10.7 r=15", partial(peers.ipe, 8), 5),
]


def compare(name: str, own: float, peer: float, remark: str = "") -> None:
    row(name, duration(own), duration(peer), f"{peer / own:.3g}×", remark)


def in_process(*arguments: str) -> list[float]:
    manifest = str(ROOT / "benches/in-process/Cargo.toml")
    command = ["cargo", "run", "--quiet", "--release", "--example", "timings", "--manifest-path", manifest, "--", *arguments]
    return [float(word) for word in subprocess.check_output(command, text=True).split()]


def saved(folder: Path, name: str, text: str) -> str:
    (folder / name).write_text(text)
    return str(folder / name)


def startup(folder: Path) -> None:
    own, peer = [SECTIO, "-e", 'profile "IPE 300"'], [sys.executable, "-c", COLD_PEER]
    own_time, peer_time = side_by_side(5, (process(*own), 40), (process(*peer), 1))
    memory = f"{megabytes(own):.1f} MB against {megabytes(peer):.0f} MB"
    compare("IPE 300, geometric, whole process", own_time, peer_time, memory)
    report = [SECTIO, "report", str(ROOT / "examples"), "-o", str(folder / "all.html")]
    row("HTML report of all examples", duration(side_by_side(5, (process(*report), 1))[0]))


def design(_: Path) -> None:
    drawn = [(path.name, f"dxf '{path}'", peers.drawing(path)) for path in DRAWINGS]
    for name, script, draw in DESIGNS + drawn:
        own = [SECTIO, "--all", "-e", script, *(f"--allow-read={path.parent}" for path in DRAWINGS)]
        fine = json.loads(subprocess.check_output([*own, "--format", "json", "--tolerance", "1e-5"]))
        truth = fine["sections"][0]["properties"]["J"]
        # The peer gets the coarsest mesh, and the fewest points on a fillet, that bring its J within 0.1 %.
        for elements, points in ((25 * 2 ** (step / 2), points) for step in range(20) for points in (8, 16, 32)):
            constant, count = peers.analyse(draw, points, elements)
            if abs(constant / truth - 1) <= 1e-3:
                break
        remark = f"{megabytes(own):.0f} MB; the peer is {abs(constant / truth - 1):.3%} off on {count} elements"
        own_time, peer_time = side_by_side(8, (process(*own), 10), (partial(peers.analyse, draw, points, elements), 1))
        compare(f"`--all`, {name}", own_time, peer_time, remark)


def exact(_: Path) -> None:
    script = "param h=30, b=15, tw=4, tf=2, r=1, e=9; i_section h b tw tf; subtract circle r at (b/2, e)"
    own, peer = side_by_side(8, (process(SECTIO, "--exact", "-e", script), 10), (peers.derive_moment, 1))
    compare("`--exact`, six parameters", own, peer, "the peer derives only Ix")


def solve(_: Path) -> None:
    notch = "param l = 1; solve h in 0..l { square l; subtract tri l h apex=l/2; require yc = h }"
    beam = 'units in; solve n in profiles("W") { profile n; load Mx=10200kip*ft; require sigma_max <= 40ksi }'
    works = [(process(SECTIO, "-e", script), 20) for script in (notch, beam, "square 1")]
    notch_time, beam_time, plain_time = side_by_side(5, *works)
    for name, own in [("`solve`, the notch", notch_time), ("`solve`, every W shape", beam_time)]:
        row(name, duration(own), f"{own / plain_time:.3g} times the run of one square")


def marking(folder: Path) -> None:
    sheet = (ROOT / "examples/sheet.sec").read_text().replace("find Ixy,", "find Ix, Ixy,")
    script = saved(folder, "sheet.sec", sheet)
    fine = saved(folder, "fine.sec", sheet.replace("step 10", "step 1").replace("step 20", "step 1"))
    rows, key = str(folder / "class.csv"), folder / "key.csv"
    subprocess.check_call([SECTIO, "variants", script, "--count", "500", "-o", rows])
    subprocess.check_call([SECTIO, "report", script, "--table", rows, "--key", "-o", str(key)])
    # Every answer is wrong, so that each is worked again with every slip.
    header, *lines = [line.split(",") for line in key.read_text().splitlines()]
    wrong = [[cells[0], *(f"{1.37 * float(cell):.4g}" for cell in cells[1:])] for cells in lines]
    answers = saved(folder, "answers.csv", "".join(",".join(cells) + "\n" for cells in [header, *wrong]))
    plain = process(SECTIO, script, "--table", rows, "--format", "csv")
    for name, arguments in [
        ("`mark`, 500 students, 10 wrong answers each", ["mark", script, "--table", rows, "--answers", answers]),
        ("`variants`, 1,000 of the sheet", ["variants", script, "--count", "1000"]),
        ("`variants`, 1,000 in steps of 1 mm", ["variants", fine, "--count", "1000"]),
    ]:
        own, peer = side_by_side(5, (process(SECTIO, *arguments), 1), (plain, 1))
        row(name, duration(own), duration(peer), f"{own / peer:.3g} times the 500 rows as CSV")


def table(folder: Path) -> None:
    rows = saved(folder, "rows.csv", "b\n" + "".join(f"{100 + index / 100}\n" for index in range(10_000)))
    for name, part, draw, count in TABLES:
        # The peer works through rows for about as long as Sectio does, since its best single row is no rate.
        def peer_rows() -> None:
            for _ in range(count):
                peers.moment(draw)

        for form in ("csv", "json", "text"):
            own = process(SECTIO, "-e", f"param b = 1; {part}", "--table", rows, "--format", form)
            own_time, peer_time = side_by_side(15, (own, 1), (peer_rows, 1))
            compare(f"`--table` as {form}, each of 10,000 {name}", own_time / 10_000, peer_time / count)


def moments(_: Path) -> None:
    for corners in ("6", "1000"):
        own, peer = in_process("moments", corners)
        compare(f"moments of a ready {corners}-gon", own, peer)


def long_script(folder: Path) -> None:
    lines = (f"let w = 1 + {index % 7} / 10\nrect w 1 at ({2 * (index % 250)}, {2 * (index // 250)})\n" for index in range(50_000))
    path = saved(folder, "long.sec", "".join(lines))
    rounds = [(seconds(process(SECTIO, path)), in_process("parse", path)[0]) for _ in range(3)]
    compare("a script of 100,000 lines", min(own for own, _ in rounds), min(peer for _, peer in rounds))


def scaling(folder: Path) -> None:
    def holes(count: int) -> str:
        hole = "subtract circle 0.3 at (i - 0.5, j - 0.5)"
        return f"rect 100 {count // 100}; for i in 1..100 {{ for j in 1..{count // 100} {{ {hole} }} }}"

    def corners(count: int) -> str:
        angles = (math.tau * index / count for index in range(count))
        return "polygon " + " ".join(f"({math.cos(angle):.12f}, {math.sin(angle):.12f})" for angle in angles)

    def chain(count: int) -> str:
        return f"for i in 1..{count} {{ circle 0.7 at (i, 0) }}"

    for name, script in [("holes in a plate", holes), ("corners of a polygon", corners), ("discs in a chain", chain)]:
        commands = [[SECTIO, saved(folder, f"{count}.sec", script(count))] for count in (10_000, 100_000)]
        (few, many), (small, large) = side_by_side(7, *((process(*own), 1) for own in commands)), [megabytes(own) for own in commands]
        row(name, f"{duration(few)}, {small:.0f} MB", f"{duration(many)}, {large:.0f} MB", f"{many / few:.1f}×, {large / small:.1f}×")


def repl(_: Path) -> None:
    terminal, far_end = pty.openpty()
    environment = {**os.environ, "SECTIO_HISTORY": "", "TERM": "xterm"}
    session = subprocess.Popen([SECTIO], stdin=far_end, stdout=far_end, stderr=far_end, env=environment)

    def enter(line: str, answer: bytes) -> None:
        os.write(terminal, line.encode())
        printed = b""
        while b"sectio> " not in printed.partition(answer)[2]:
            printed += os.read(terminal, 65536)

    enter("", b"Sectio")
    enter("rect 2000 1; for i in 1..999 { subtract circle 0.3 at (i, 0.5) }\r", b"Ixy")
    line = statistics.median(seconds(partial(enter, f"subtract circle 0.3 at ({x}, 0.5)\r", b"Ixy")) for x in range(1000, 1030))
    session.kill()
    row("a REPL line after 1,000 parts", duration(line))


def limits(folder: Path) -> None:
    for name, script in refusals.SCRIPTS.items():
        status, spent = refusals.refusal(folder, script)
        row(name, f"status {status}", duration(spent))


GROUPS: list[Callable[[Path], None]] = [startup, design, exact, solve, marking, table, moments, long_script, repl, scaling, limits]
GROUPS += [members.cracked, members.torsion]

if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        for group in GROUPS:
            if group.__name__ in sys.argv[1:] or len(sys.argv) == 1 + len(DRAWINGS):
                group(Path(scratch))
