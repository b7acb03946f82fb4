"""The same work, done by sectionproperties and SymPy."""

from collections.abc import Callable
from pathlib import Path
from typing import Any

import sympy
from sectionproperties.analysis.section import Section
from sectionproperties.pre.geometry import Geometry
from sectionproperties.pre.pre import Material
from sectionproperties.pre.library.primitive_sections import rectangular_section
from sectionproperties.pre.library.steel_sections import angle_section, i_section


def rectangle() -> Any:
    return rectangular_section(d=200, b=100)


def ipe(fillet_points: int) -> Any:
    return i_section(d=300, b=150, t_f=10.7, t_w=7.1, r=15, n_r=fillet_points)


def angle(fillet_points: int) -> Any:
    return angle_section(d=150, b=100, t=10, r_r=12, r_t=6, n_r=fillet_points)


def two_cells(_: int) -> Any:
    cell = rectangular_section(d=180, b=135)
    return rectangular_section(d=200, b=300) - cell.shift_section(10, 10) - cell.shift_section(155, 10)


def composite(_: int) -> Any:
    timber, steel = (Material(name, modulus, 0, 1, 1, "grey") for name, modulus in [("timber", 1), ("steel", 20)])
    beam = rectangular_section(d=200, b=100, material=timber).shift_section(0, 10)
    return beam + rectangular_section(d=10, b=100, material=steel)


def drawing(path: Path) -> Callable[[int], Any]:
    """The file is read once, so the peer's time leaves that out."""
    outline = Geometry.from_dxf(path).geom
    return lambda _: Geometry(outline)


def analyse(draw: Callable[[int], Any], fillet_points: int, elements: float) -> tuple[float, int]:
    """J and the number of elements, after all that `--all` reports."""
    geometry = draw(fillet_points)
    section = Section(geometry.create_mesh(mesh_sizes=geometry.calculate_area() / elements))
    section.calculate_geometric_properties()
    section.calculate_warping_properties()
    section.calculate_plastic_properties()
    return section.section_props.j or 0.0, len(section.elements)


def moment(draw: Callable[[], Any]) -> float:
    section = Section(draw().create_mesh(mesh_sizes=0))
    section.calculate_geometric_properties()
    return float(section.get_ic()[0])


def derive_moment() -> Any:
    """Ix of an I-section with a hole off its centre, by the parallel-axis sum."""
    sympy.core.cache.clear_cache()
    h, b, tw, tf, r, e = sympy.symbols("h b tw tf r e", positive=True)
    parts = [
        (b * tf, tf / 2, b * tf**3 / 12),
        (b * tf, h - tf / 2, b * tf**3 / 12),
        (tw * (h - 2 * tf), h / 2, tw * (h - 2 * tf) ** 3 / 12),
        (-sympy.pi * r**2, e, -sympy.pi * r**4 / 4),
    ]
    centroid = sum(area * y for area, y, _ in parts) / sum(area for area, _, _ in parts)
    return sympy.simplify(sum(own + area * (y - centroid) ** 2 for area, y, own in parts))
