"""Cracked sections beside concreteproperties, and how the time of torsion grows."""

import csv
import math
import subprocess
import warnings
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import Any

from concreteproperties import stress_strain_profile as profiles
from concreteproperties.concrete_section import ConcreteSection
from concreteproperties.material import Concrete, SteelBar
from concreteproperties.pre import add_bar
from measure import SECTIO, duration, megabytes, process, row, side_by_side
from sectionproperties.pre.geometry import Geometry
from shapely import Polygon

CONCRETE, STEEL, MOMENT, ROWS = 30e3, 200e3, 150e6, 5000
Point = tuple[float, float]


@dataclass
class Member:
    name: str
    corners: list[Point]
    bars: list[Point]
    bar_area: float
    axis_angle: float = 0.0


MEMBERS = [
    Member("a beam with three bars", [(0, 0), (300, 0), (300, 500), (0, 500)], [(50, 50), (150, 50), (250, 50)], 490),
    Member(
        "a tee with six",
        [(0, 0), (300, 0), (300, 520), (600, 520), (600, 600), (-300, 600), (-300, 520), (0, 520)],
        [(50, 50), (150, 50), (250, 50), (150, 110), (50, 560), (250, 560)],
        800,
    ),
    Member(
        "a column with eight, bent askew",
        [(0, 0), (400, 0), (400, 600), (0, 600)],
        [(x, y) for x in (50, 200, 350) for y in (50, 300, 550) if (x, y) != (200, 300)],
        310,
        math.radians(30),
    ),
]


def by_the_peer(member: Member) -> Any:
    """The cracked properties, from the corners up."""
    concrete = Concrete(
        name="concrete",
        density=0,
        stress_strain_profile=profiles.ConcreteLinear(elastic_modulus=CONCRETE),
        ultimate_stress_strain_profile=profiles.RectangularStressBlock(30, 0.85, 0.8, 0.003),
        flexural_tensile_strength=3,
        colour="grey",
    )
    steel = SteelBar("steel", 0, profiles.SteelElasticPlastic(500, STEEL, 0.05), "black")
    geometry: Any = Geometry(Polygon(member.corners), material=concrete)
    for x, y in member.bars:
        geometry = add_bar(geometry, member.bar_area, steel, x, y)
    return ConcreteSection(geometry).calculate_cracked_properties(theta=member.axis_angle)


def script_for(member: Member, peer: Any) -> str:
    """The peer takes the neutral axis's direction, so the moments are those that turn its section about that axis."""
    sin, cos = math.sin(member.axis_angle), math.cos(member.axis_angle)
    mx = (peer.e_ixy_c_cr * sin - peer.e_ixx_c_cr * cos) / peer.e_iuu_cr
    my = (peer.e_ixy_c_cr * cos - peer.e_iyy_c_cr * sin) / peer.e_iuu_cr
    return f"""param M = {MOMENT}
        material concrete E={CONCRETE} tension=false; material steel E={STEEL}
        polygon {" ".join(map(str, member.corners))} material=concrete
        for P in {member.bars} {{ point area={member.bar_area} material=steel displace=true at P }}
        load Mx={mx}*M My={my}*M
        show cracked.depth, cracked.EIx"""


def cracked(folder: Path) -> None:
    warnings.simplefilter("ignore")
    table = folder / "moments.csv"
    table.write_text("M\n" + "".join(f"{MOMENT + index}\n" for index in range(ROWS)))
    for member in MEMBERS:
        peer = by_the_peer(member)
        alone = [SECTIO, "-e", script_for(member, peer), "--quiet", "--format", "csv"]
        found = next(csv.DictReader(subprocess.check_output(alone, text=True).splitlines()))
        pairs = [(found["show cracked.depth"], peer.d_nc), (found["show cracked.EIx"], peer.e_ixx_c_cr)]
        gap = max(abs(float(own) / theirs - 1) for own, theirs in pairs)
        tabled = process(*alone, "--table", str(table))
        rows, whole, theirs = side_by_side(5, (tabled, 1), (process(*alone), 10), (partial(by_the_peer, member), 3))

        each = rows / ROWS
        ratios = [f"{duration(own)}, {theirs / own:.3g}×" for own in (each, whole)]
        row(member.name, duration(theirs), *ratios, f"{gap:.3%}")


def torsion(_: Path) -> None:
    def plate(across: int, up: int) -> str:
        hole = "subtract circle 0.3 at (i - 0.5, j - 0.5)"
        return f"rect {across} {up}; for i in 1..{across} {{ for j in 1..{up} {{ {hole} }} }}"

    for name, scripts in [
        ("corners of a regular polygon, 2,000 and 20,000", [f"regular_polygon {n} 1" for n in (2000, 20_000)]),
        ("holes, 10 × 10 and 10 × 100", [plate(10, 10), plate(10, 100)]),
        ("holes, 10 × 10 and 40 × 25", [plate(10, 10), plate(40, 25)]),
    ]:
        commands = [[SECTIO, "-e", f"{script}; show J"] for script in scripts]
        few, many = side_by_side(7, *((process(*command), 1) for command in commands))
        small, large = map(megabytes, commands)
        row(name, f"{duration(few)}, {small:.0f} MB", f"{duration(many)}, {large:.0f} MB", f"{many / few:.1f}×")
