"""Results, arguments, errors and warnings."""

import json
import math
import subprocess
import sys
import warnings
from decimal import Decimal
from fractions import Fraction
from pathlib import Path
from typing import Any

import numpy as np
import pytest

import sectio

RECTANGLE = "param b = 1, h = 1; rect b h"
COMMAND = Path(sys.executable).with_name("sectio")
EXAMPLES = Path(__file__).parents[3] / "examples"


def test_a_rectangle_has_its_closed_forms() -> None:
    s = sectio.section(RECTANGLE, b=4, h="3")
    assert (s.Ix, s["Iy"], s.properties["A"], s.centroid) == (9, 16, 12, (2, 1.5))
    assert s.eval("about(origin).Ix") == 36
    assert s.eval("[A > 1, (1, 2)]") == [True, (1, 2)]
    assert (s.Wplx, s.exact("Ix"), s.notes, s.title, s.passed) == (9, "b*h^3/12", [], None, True)
    assert s.svg().startswith("<svg")
    assert "A = 12" in repr(s)


def test_results_are_in_the_reports_units() -> None:
    s = sectio.section("units cm; param b = 1cm; let Ix = 1; rect b 3; rotate 90deg", b="40mm")
    assert (s.Ix, s.unit("Ix"), s.eval("Ix"), s.unit("centroid")) == (pytest.approx(9), "cm^4", 1, "cm")
    assert (s.eval("A as mm^2"), s.theta, s.unit("theta")) == (pytest.approx(1200), 90, "deg")


@pytest.mark.parametrize(
    "value", [4, 4.0, "2*2", np.int64(4), np.float32(4), np.array(4.0), Fraction(8, 2), Decimal(4)]
)
def test_any_number_is_an_argument(value: Any) -> None:
    assert sectio.section(RECTANGLE, b=value).A == 4


def test_arguments_take_the_kind_of_their_default() -> None:
    script = """param name = "IPE 80", P = (0, 0), xs = [1], names = ["a"], on = false, script = 1
        for x in xs { if on { square script at P + (x, 0) } }"""
    s = sectio.section(script, name='a"; 1', P=np.array([-1, 2]), xs=(0, 10), names=["W14x38"], on=np.True_, script=2)
    assert s.eval("[name, names]") == ['a"; 1', ["W14x38"]]
    assert s.centroid == (5, 3)


def test_one_section_of_several_can_be_given_a_value() -> None:
    first, second = sectio.run('param b = 1; section "a" { square b }; section { square b }', **{"2.b": 3})
    assert (first.title, first.A, second.A) == ("a", 1, 9)


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ({"b": "1; rect 9 9"}, "argument b"),
        ({"b": "1\nimport 'a.sec'"}, "argument b"),
        ({"b": math.nan}, "finite"),
        ({"b": math.inf}, "finite"),
        ({"b": True}, "a condition"),
        ({"b": (1, 2)}, "a point"),
        ({"b": -1}, "positive"),
        ({"B": 1}, "did you mean `b`"),
    ],
)
def test_a_bad_argument_is_refused(arguments: dict[str, Any], words: str) -> None:
    with pytest.raises(sectio.Error, match=words):
        sectio.section(RECTANGLE, **arguments)


def test_what_is_no_value_is_refused() -> None:
    class Length(float):
        unit = "mm"

    for value in (None, b"4", {"b": 4}, 1j, 10**400, Length(4)):
        with pytest.raises(TypeError, match="`b`"):
            sectio.section(RECTANGLE, b=value)


def test_an_error_has_its_place_and_the_command_lines_words() -> None:
    script = "rect 4 3\r\nshow Ší + A"
    with pytest.raises(sectio.Error) as raised:
        sectio.section(script)
    error = raised.value
    ran = subprocess.run([COMMAND, "-e", script, "--format", "json"], capture_output=True, text=True, check=False)
    told = json.loads(ran.stdout)["diagnostics"][0]
    assert (ran.returncode, error.line, error.column, error.code) == (2, 2, 6, "unknown-name")
    assert (error.message, error.hints) == (told["message"], told["hints"])
    assert str(error).replace("script:", "-e:") in ran.stderr


def test_a_missing_result_says_why() -> None:
    s = sectio.section("rect 4 3")
    with pytest.raises(sectio.Error, match="no load acts"):
        _ = s.sigma_max
    with pytest.raises(KeyError, match="Ix"):
        s["ix"]
    assert not hasattr(s, "mass")
    with pytest.raises(sectio.Error, match="has no formula"):
        s.exact("J")


@pytest.mark.parametrize(
    ("script", "code"), [("let a = 1", "empty-section"), ("section {square 1}; section {square 2}", "several-sections")]
)
def test_section_needs_one_section(script: str, code: str) -> None:
    with pytest.raises(sectio.Error) as raised:
        sectio.section(script)
    assert raised.value.code == code


def test_doubts_are_warnings_at_the_callers_line() -> None:
    with pytest.warns(sectio.Warning) as told:
        s = sectio.section("square 1; subtract square 1 at (5, 5); expect A = 2")
    assert [own.filename for own in told] == [__file__] * 2
    assert "removes nothing" in str(told[0].message)
    assert (getattr(told[1].message, "code", None), s.passed) == ("check-failed", False)
    angle = sectio.section("angle 10 10 1; load T=1")
    with pytest.warns(sectio.Warning, match="corner"):
        assert angle.tau_max > 0


def test_a_finer_tolerance_comes_closer_to_the_series() -> None:
    series = (1 - 192 / math.pi**5 * sum(math.tanh(n * math.pi / 2) / n**5 for n in range(1, 999, 2))) / 3
    s = sectio.section("square 1")
    coarse, fine = s.with_tolerance(0.01).J, s.with_tolerance(1e-8).J
    assert abs(fine - series) < 1e-8 * series < abs(coarse - series)


@pytest.mark.parametrize("path", sorted(EXAMPLES.glob("*.sec")), ids=lambda path: path.name)
def test_every_example_gives_the_command_lines_results(path: Path) -> None:
    ran = subprocess.run([COMMAND, path, "--format", "json"], capture_output=True, check=True)
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        ours = [json.loads(json.dumps(s.properties)) for s in sectio.load(path)]
    assert ours == [own["properties"] for own in json.loads(ran.stdout)["sections"]]


def test_files_are_read_beside_the_script_or_where_allowed(tmp_path: Path) -> None:
    (tmp_path / "set").mkdir()
    (tmp_path / "set/sizes.sec").write_text("let h = 3cm")
    (tmp_path / "set/průřez.sec").write_text('import "sizes.sec"\r\nparam b = 1cm; rect b h', encoding="utf-16")
    assert sectio.load(tmp_path / "set/průřez.sec", b="40mm")[0].eval("Ix as cm^4") == pytest.approx(9)
    script = f'import "{(tmp_path / "set/sizes.sec").as_posix()}"; square h'
    with pytest.raises(sectio.Error, match=r"sectio\.allow_read"):
        sectio.section(script)
    sectio.allow_read(tmp_path)
    assert sectio.section(script).A == 9
    with pytest.raises(sectio.Error, match=r"did you mean `sizes\.sec`"):
        sectio.load(tmp_path / "set/size.sec")
