"""Threads, pickles, Ctrl-C, and input that must not end the interpreter."""

import copy
import pickle
import signal
import subprocess
import sys
import threading
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
from multiprocessing import get_context
from operator import attrgetter
from pathlib import Path
from types import FrameType
from typing import Any

import pytest

import sectio

RUNAWAY = "param n = 1e6; square 1; for i in 1..n { for j in 1..n { let a = i*j } }"


def test_sections_are_shared_between_threads() -> None:
    with ThreadPoolExecutor(4) as pool:
        sections = list(pool.map(lambda a: sectio.section("param a = 1; square a", a=a), range(1, 61)))
        moments = list(pool.map(lambda s: (12 * s.Ix, s.exact("A")), sections * 3))
    assert moments == [(pytest.approx(a**4), "a^2") for a in range(1, 61)] * 3


def test_a_pickle_outlives_the_files_that_were_read(tmp_path: Path) -> None:
    files = {"a.sec": 'import "b.sec"; param k = 1; section { rod 1 }; section { points "c.csv" scale=k*f }'}
    files |= {"b.sec": "let f = 1", "c.csv": "0,0\n4,0\n0,3"}
    for name, text in files.items():
        (tmp_path / name).write_text(text)
    s = sectio.load(tmp_path / "a.sec", k=2)[1]
    for name in files:
        (tmp_path / name).unlink()
    with ProcessPoolExecutor(1, mp_context=get_context("spawn")) as pool:
        assert pool.submit(attrgetter("A"), s).result() == copy.deepcopy(s).A == 24
        with pytest.raises(sectio.Error) as raised:
            pool.submit(sectio.section, "\nrect 4").result()
    assert raised.value.line == 2


def test_a_pickle_of_the_first_format_loads() -> None:
    first = (
        b"ccopy_reg\n_reconstructor\n(csectio\nSection\nc__builtin__\nobject\nNtR"
        b"(I1\nI0\n(Vscript\nNVparam b = 1; rect b 3\nt(dVb\nF4.0\nsN((d(dttb."
    )
    assert pickle.loads(first).Ix == 9


@pytest.mark.parametrize(
    "work", [lambda: sectio.section(RUNAWAY), lambda: sectio.sweep(RUNAWAY, "A", n=[1e6] * 3)], ids=["run", "sweep"]
)
def test_long_work_lets_other_threads_run_and_stops_on_ctrl_c(work: Callable[[], Any]) -> None:
    # The timer's thread needs the GIL.
    callers: list[str] = []

    def handler(_: int, frame: FrameType | None) -> None:
        callers.append(frame.f_code.co_name if frame else "")
        raise KeyboardInterrupt

    earlier = signal.signal(signal.SIGINT, handler)
    threading.Timer(0.2, signal.raise_signal, [signal.SIGINT]).start()
    try:
        with pytest.raises(KeyboardInterrupt):
            work()
    finally:
        signal.signal(signal.SIGINT, earlier)
    # Work that ran on to the limit on steps would meet the signal only while making that error.
    assert callers in (["section"], ["sweep"])
    assert sectio.section("square 2").A == 4


def test_deep_input_is_refused_on_a_small_stack() -> None:
    program = """
import sectio, threading
own = []; own.append(own)
wide = [0]
for _ in range(60): wide = [wide, wide]
def work():
    for script, value in [
        ("fn f(n) = f(n)" + "+1" * 1900 + "; show f(1)", 1), ("show " + "(" * 9999, 1), ("show " + "-" * 9999 + "1", 1),
        ("square 1; show 1" + "+b" * 1990, 1), ("square b\\0", 1), ("square b", own), ("square b", wide),
        ("\\ud800", 1),
    ]:
        try:
            print(len(sectio.section("param b = 1;" + script, b=value).report().html()) > 0)
        except (sectio.Error, ValueError) as error:
            print(getattr(error, "code", "value"))
threading.stack_size(128 << 10)
threading.Thread(target=work).start()
"""
    ran = subprocess.run([sys.executable, "-c", program], capture_output=True, text=True, check=True)
    assert ran.stdout.split() == ["limit", "limit", "limit", "True", "syntax", "value", "value", "value"]
