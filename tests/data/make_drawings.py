"""Writes the DXF fixtures with ezdxf, so that the reader is tested on another program's files.

Run it from anywhere, after `pip install ezdxf`. tests/suite/cad.rs holds the closed forms of these figures.
"""

import math
from pathlib import Path

import ezdxf
from ezdxf import units
from ezdxf.document import Drawing
from ezdxf.layouts import Modelspace

HERE = Path(__file__).resolve().parent
DOWN = (0, 0, -1)
QUARTER_TURN = math.tan(math.pi / 8)


def on(layer: str, **more: object) -> dict[str, object]:
    return {"layer": layer, **more}


def bracket(version: str) -> Drawing:
    """An 80 x 40 plate with a round right end, and a hole of radius 10 at its centre of curvature."""
    drawing = ezdxf.new(version)
    space = drawing.modelspace()
    corners = [(0, 0, 0), (60, 0, 1), (60, 40, 0), (0, 40, 0)]
    space.add_polyline2d(corners, format="xyb", close=True, dxfattribs=on("outline"))
    space.add_circle((60, 20), 10, dxfattribs=on("holes"))
    space.add_text("bracket", dxfattribs=on("notes"))
    if version != "R12":
        drawing.units = units.MM
    return drawing


def add_curves(space: Modelspace) -> None:
    space.add_line((0, 3), (0, 0), dxfattribs=on("loose"))
    space.add_arc((0, 0), 3, 0, 90, dxfattribs=on("loose"))
    space.add_line((3, 0), (0, 0), dxfattribs=on("loose"))
    space.add_line((0, 0), (3, 0), dxfattribs=on("loose"))

    corners = [(10, 0, 0), (13, 0, QUARTER_TURN), (10, 3, 0)]
    space.add_lwpolyline(corners, format="xyb", close=True, dxfattribs=on("mirrored", extrusion=DOWN))

    space.add_ellipse((0, 0), (4, 0), 0.5, 0, math.pi, dxfattribs=on("ellipse", extrusion=DOWN))
    space.add_line((-4, 0), (4, 0), dxfattribs=on("ellipse"))

    space.add_open_spline([(-2, 0), (0, 6), (2, 0)], degree=2, dxfattribs=on("parabola"))
    space.add_line((-2, 0), (2, 0), dxfattribs=on("parabola"))

    space.add_spline([(-1, 0), (0, 1), (1, 0)], dxfattribs=on("fitted"))
    space.add_line((-1, 0), (1, 0), dxfattribs=on("fitted"))

    space.add_ellipse((0, 0), (3, 0), 2 / 3, dxfattribs=on("rational")).to_spline(replace=True)

    for radius in (5, 4, 2, 2):
        space.add_circle((0, 0), radius, dxfattribs=on("Półka"))
    space.add_circle((20, 0), 1, dxfattribs=on("Półka"))


def figures() -> Drawing:
    """One figure on each layer."""
    drawing = ezdxf.new("R2000", units=units.CM)
    drawing.encoding = "cp1250"
    space = drawing.modelspace()
    add_curves(space)

    drawing.blocks.new("disc", base_point=(1, 1)).add_circle((2, 1), 1)
    drawing.blocks.new("stretched").add_blockref("disc", (0, 0), dxfattribs={"xscale": -2})
    space.add_blockref("stretched", (0, 0), dxfattribs=on("blocks", rotation=90)).grid((2, 3), (10, 20))

    space.add_circle((0, 0), 1, dxfattribs=on("hatched"))
    space.add_hatch(dxfattribs=on("hatched")).paths.add_polyline_path([(5, 0), (6, 0), (6, 1)])
    space.add_linear_dim((0, 2), (-1, 0), (1, 0), dimstyle="Standard", dxfattribs=on("hatched")).render()
    drawing.paperspace().add_circle((0, 0), 9, dxfattribs=on("hatched"))
    return drawing


def main() -> None:
    ezdxf.options.write_fixed_meta_data_for_testing = True
    bracket("R12").saveas(HERE / "bracket-r12.dxf")
    bracket("R12").saveas(HERE / "bracket-r12-binary.dxf", fmt="bin")
    bracket("R2018").saveas(HERE / "bracket-2018-binary.dxf", fmt="bin")
    bracket("R2018").saveas(HERE.parents[1] / "examples" / "bracket.dxf")
    figures().saveas(HERE / "figures.dxf")


if __name__ == "__main__":
    main()
