"""Working with SymPy, Shapely and type checkers."""

import subprocess
import sys
from pathlib import Path

import pytest
import shapely
import sympy

import sectio
from sectio._section import RESULT_NAMES


def test_sympy_reads_a_formula_and_honours_locals() -> None:
    b, h = sympy.symbols("b h", positive=True)
    formula = sectio.section("param b = 4, h = 3; tri b h").exact("Ix")
    assert sympy.sympify(formula, locals={"b": b, "h": h}) == b * h**3 / 36


@pytest.mark.parametrize("name", ["E", "I", "S", "N", "beta", "lambda", "id", "α", "x1"])
def test_a_parameter_stays_a_symbol_whatever_its_name(name: str) -> None:
    formula = sectio.section(f"param {name} = 4; circle {name}").exact("A")
    assert sympy.sympify(formula) == sympy.pi * sympy.Symbol(name) ** 2


def test_angles_points_and_units_are_read_too() -> None:
    s = sectio.section("param b = 4cm, P = (1, 2), phi = 20deg, m = 2; rect b b")
    b, x, phi, m, mm, inch, metre, kg = sympy.symbols("b P_x phi m mm inch m_unit kg")
    assert sympy.sympify(s.exact("P.x * (phi + 30deg)")).equals(x * (phi + sympy.pi / 6))
    assert sympy.sympify(s.exact("1/(b + 2cm)")).equals(1 / (b + 2 * sympy.Symbol("cm")))
    for expression, wanted in [
        ("b^2 + 3mm^2", 1603e-6),
        ("1in + b", 0.0654),
        ("(1m)*m + b", 2.04),
        ("m*1kg/b + 1kg/1m", 51),
    ]:
        sizes = {b: 0.04, m: 2, mm: 0.001, "cm": 0.01, inch: 0.0254, metre: 1, kg: 1}
        assert float(sympy.sympify(s.exact(expression)).subs(sizes)) == pytest.approx(wanted), expression


def test_polygons_keep_their_holes_and_islands() -> None:
    frame = shapely.box(0, 0, 10, 8).difference(shapely.box(1, 1, 9, 7))
    island = shapely.Polygon([(3, 3), (3, 6), (6, 3)])
    for shape in (shapely.MultiPolygon([island, frame]), shapely.GeometryCollection([frame, island]).__geo_interface__):
        s = sectio.from_shape(shape, units="mm")
        assert (s.A, s.unit("A")) == (pytest.approx(80 - 48 + 4.5), "mm^2")
        assert s.Ix0 == pytest.approx(10 * 8**3 / 3 - 8 * (7**3 - 1) / 3 + 3**4 / 36 + 4.5 * 4**2)


def test_a_large_polygon_agrees_with_shapely() -> None:
    blob = shapely.LineString([(0, 0), (5, 1), (6, -4)]).buffer(1, quad_segs=5000)
    s = sectio.from_shape(blob)
    assert (s.A, s.perimeter, *s.centroid) == pytest.approx((blob.area, blob.length, *blob.centroid.coords[0]))


@pytest.mark.parametrize(
    ("shape", "words"),
    [
        (shapely.LineString([(0, 0), (1, 1)]), "no area"),
        (shapely.Polygon(), "empty"),
        (shapely.Polygon([(0, 0), (1, 1), (1, 0), (0, 1)]), "cross"),
        (shapely.Polygon([(0, 0, 0), (1, 0, 0), (0, 1, 1)]), "differ in z"),
    ],
)
def test_what_is_no_section_is_refused(shape: shapely.Geometry, words: str) -> None:
    with pytest.raises(sectio.Error, match=words):
        sectio.from_shape(shape)


def test_the_stubs_know_every_result_and_no_other(tmp_path: Path) -> None:
    assert {"Ix", "Iz", "J", "It", "sigma_max"} <= RESULT_NAMES
    assert not RESULT_NAMES & set(vars(sectio.Section))
    lines = ["import sectio", 's = sectio.section("")', "s.Ixx", "s.centroid[0] + s.Ix + s.kern[0][1]"]
    (tmp_path / "use.py").write_text("\n".join([*lines, *(f"s.{name}" for name in RESULT_NAMES)]), encoding="utf-8")
    command = [sys.executable, "-m", "mypy", "--no-error-summary", "use.py"]
    (complaint,) = subprocess.run(
        command, cwd=tmp_path, capture_output=True, text=True, check=False
    ).stdout.splitlines()
    assert complaint.startswith('use.py:3: error: "Section" has no attribute "Ixx"')
