"""Many rows at once."""

import itertools

import numpy as np
import pandas as pd
import pytest

import sectio

RECTANGLE = "param b = 1, h = 1; rect b h"


def test_lists_are_taken_row_by_row() -> None:
    got = sectio.sweep(RECTANGLE, ["A", "Ix"], b=[1, 2, 3], h=[4, 5, 6])
    assert got == {"A": [4, 10, 18], "Ix": pytest.approx([64 / 12, 250 / 12, 54])}


def test_arrays_keep_their_order_into_a_frame() -> None:
    widths = np.linspace(1, 2, 5001)
    frame = pd.DataFrame(sectio.sweep(RECTANGLE, ["Iy", "about(origin).Ix", "centroid"], b=widths, h=np.int64(3)))
    np.testing.assert_allclose(frame["Iy"], widths**3 / 4, rtol=1e-13)
    np.testing.assert_allclose(frame["about(origin).Ix"], 9 * widths, rtol=1e-13)
    assert frame["centroid"].iloc[-1] == (1, 1.5)
    assert sectio.sweep(RECTANGLE, "A", **pd.DataFrame({"b": [1, 2], "h": [3, 4]})) == {"A": [3, 8]}


def test_a_column_may_name_profiles() -> None:
    got = sectio.sweep('units cm; param name = ""; profile name', "Ix", name=["IPE 200", "IPE 300"])
    assert got["Ix"] == pytest.approx([1943, 8356], rel=3e-4)


def test_no_rows_and_one_row() -> None:
    assert sectio.sweep(RECTANGLE, ["A"], b=[]) == {"A": []}
    assert sectio.sweep(RECTANGLE, ["A"], b="5") == {"A": [5]}


def test_the_first_bad_row_is_named() -> None:
    with pytest.raises(sectio.Error, match=r"^row 700: ") as raised:
        sectio.sweep(RECTANGLE, "A", b=[1] * 700 + [-1] * 700)
    assert raised.value.line == 1


def test_rows_that_do_not_line_up_are_refused() -> None:
    with pytest.raises(sectio.Error, match="`b` has 2, `h` has 1"):
        sectio.sweep(RECTANGLE, "A", b=[1, 2], h=[1])
    with pytest.raises(sectio.Error, match="no such `param`"):
        sectio.sweep(RECTANGLE, "A", c=[1, 2])
    for endless_or_unordered in (itertools.count(1), {1, 2}):
        with pytest.raises(TypeError, match="list or an array"):
            sectio.sweep(RECTANGLE, "A", b=endless_or_unordered)


def test_a_warning_comes_once_with_its_first_row() -> None:
    with pytest.warns(sectio.Warning, match="row 2: .*removes nothing") as told:
        got = sectio.sweep("param x = 0; square 4; subtract square 1 at (x, 1)", "A", x=[1, 2, 8, 9])
    assert (len(told), got) == (1, {"A": [15, 15, 16, 16]})
