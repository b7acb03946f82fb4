"""Scripts that go past the limits, run under a cap on memory and time."""

import resource
import subprocess
import time
from pathlib import Path

from measure import SECTIO

MEMORY_CAP = 2 << 30
SECONDS_CAP = 20
PLATE = "rect 100 100; for i in 1..99 { for j in 1..99 { subtract circle 0.3 at (i, j) } }"
SCRIPTS = {
    "file size": "#" * (65 << 20),
    "nesting": "show " + "(" * 100_000 + "1" + ")" * 100_000,
    "expression depth": "show " + "1+" * 100_000 + "1",
    "call depth": "fn f(x) = f(x) + f(x); show f(1)",
    "import cycle": 'import "script.sec"',
    "loop length": "for i in 1..1e12 { let a = i }",
    "loop steps": "for i in 1..1e5 { for j in 1..1e5 { let a = i*j } }",
    "parts": "for i in 1..2e6 { rect 1 1 at (i, 0) }",
    "parts by recursion": "shape s(n) { if n > 0 { s n - 1; s n - 1 at (2^n, 0) } else { square 1 } }; s 60",
    "corners": "regular_polygon 1e9 1",
    "list": "let a = [1]; for i in 1..100 { let a = [a, a] }",
    "shown values": "for i in 1..1e7 { show i }",
    "sections": "for i in 1..1e7 { section { square i } }",
    "crossings": "for i in 1..3000 { rect 100 0.01 rotate i*0.05deg at (0, i/100) }",
    "overlay work": "for i in 1..50000 { circle 1 + i/1e6 }",
    "mesh size": f"{PLATE}; show J",
    "overlays in a loop": "for i in 1..1e5 { rect 1 1 at (i, 0); let a = A }",
    "cuts in a loop": f"{PLATE}; for i in 1..1e6 {{ let q = Q(i/1e5) }}",
    "extents in a loop": "regular_polygon 100000 1; for i in 1..1e6 { let w = Wx }",
    "torsion in a loop": "for i in 1..1e6 { section { angle 10 + i/1000 10 1; show J } }",
    "plastic results in a loop": "for i in 1..1e6 { section { regular_polygon 2000 i; show Wplx } }",
    "searches along curves": "for i in 1..3000 { ellipse 3 1 rotate i*0.1deg }",
    "regions in a loop": "for i in 1..1e6 { region x in 0..6 between 0 and 2 + sin(40*x) at (0, i/10) }",
    "output": f"let a = [{'1, ' * 1000}1]; let b = [{'a, ' * 1000}a]; for i in 1..99999 {{ show b }}",
    "errors in a loop": "".join(f"let v{i} = 1\n" for i in range(30_000)) + "for i in 1..9999 { section { show w } }",
    "cells of thin walls": "for i in 0..40 { rod (i, 0) (i, 40) thickness=0.01; rod (0, i) (40, i) thickness=0.01 }; show J",
    "offsets in a loop": "for i in 1..1e6 { section { offset 0.1 { ellipse 3 + i/1000 1 } } }",
    "cracks in a loop": "material c E=1 tension=false; regular_polygon 5000 1 material=c; for i in 1..1e6 { load N=-i at (500, 0); let s = sigma_min }",
    "overflow": "rect 1e100 1e100",
}


def cap() -> None:
    resource.setrlimit(resource.RLIMIT_AS, (MEMORY_CAP, MEMORY_CAP))
    resource.setrlimit(resource.RLIMIT_CPU, (SECONDS_CAP, SECONDS_CAP))


def refusal(folder: Path, script: str) -> tuple[int, float]:
    """The exit status, and the seconds until it came."""
    (folder / "script.sec").write_text(script)
    start = time.perf_counter()
    ran = subprocess.run([SECTIO, "script.sec"], cwd=folder, preexec_fn=cap, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    return ran.returncode, time.perf_counter() - start
