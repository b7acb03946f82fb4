"""Timing whole processes and Python calls."""

import statistics
import subprocess
import time
from collections.abc import Callable
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
SECTIO = str(ROOT / "target/release/sectio")


def seconds(work: Callable[[], object], repeats: int) -> float:
    """The median."""
    times = []
    for _ in range(repeats):
        start = time.perf_counter()
        work()
        times.append(time.perf_counter() - start)
    return statistics.median(times)


def process_seconds(command: list[str], repeats: int) -> float:
    return seconds(lambda: subprocess.run(command, check=True, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL), repeats)


def megabytes(command: list[str]) -> float:
    """Through GNU time, since a child of Python would start from Python's own peak."""
    ran = subprocess.run(["/usr/bin/time", "-f", "%M", *command], check=True, capture_output=True, text=True)
    return int(ran.stderr.split()[-1]) * 1024 / 1e6


def duration(value: float) -> str:
    scale, unit = next(step for step in [(1.0, "s"), (1e-3, "ms"), (0.0, "µs")] if value >= step[0])
    return f"{value / (scale or 1e-6):.3g} {unit}"


def row(*cells: str) -> None:
    print("| " + " | ".join(cells) + " |", flush=True)
