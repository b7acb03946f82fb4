"""Sections from the polygons of Shapely and other libraries."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from . import _native
from ._errors import Error
from ._running import section
from ._section import Section

_Ring = Sequence[Sequence[float]]


def _polygons(shape: Any) -> Iterator[Sequence[_Ring]]:
    """Each as its outline, and then its holes."""
    mapping = getattr(shape, "__geo_interface__", shape)
    if not isinstance(mapping, Mapping):
        raise TypeError(f"{type(shape).__name__} has no `__geo_interface__`; of a `Geometry`, give its `geom`")
    match mapping:
        case {"type": "Polygon", "coordinates": rings}:
            yield rings
        case {"type": "MultiPolygon", "coordinates": polygons}:
            yield from polygons
        case {"type": "Feature", "geometry": geometry}:
            yield from _polygons(geometry)
        case {"type": "GeometryCollection", "geometries": members} | {"type": "FeatureCollection", "features": members}:
            for member in members:
                yield from _polygons(member)
        case _:
            hint = "give polygons; `buffer` gives a line its thickness"
            raise Error(f"a shape of the type {mapping.get('type')!r} has no area", "wrong-type", [hint])


def _corners(ring: _Ring) -> list[tuple[float, float]]:
    corners = [(corner[0], corner[1]) for corner in ring]
    return corners[:-1] if len(corners) > 1 and corners[0] == corners[-1] else corners


def from_shape(shape: Any, /, *, units: str | None = None) -> Section:
    """The section that polygons cover, with their holes. Where they overlap, the area counts once.

    Args:
        shape: Anything with `__geo_interface__`, such as a Shapely polygon, or the GeoJSON mapping itself.
        units: The unit of its coordinates, such as "mm". Without one, the results are bare numbers.
    """
    if units is not None and units not in _native.unit_names():
        raise Error(f"`{units}` is not a unit", "unknown-unit", ['give a unit of length, such as "mm"'])
    polygons = [rings for rings in _polygons(shape) if len(rings) > 0]
    if not polygons:
        raise Error("the shape is empty", "empty-section", ["give a polygon that has corners"])
    if len({corner[2] for rings in polygons for ring in rings for corner in ring if len(corner) > 2}) > 1:
        raise Error("the shape's corners differ in z", "wrong-type", ["project it onto a plane first"])
    lines = [] if units is None else [f"units {units}"]
    arguments: dict[str, Any] = {}
    for number, (outline, *holes) in enumerate(polygons, 1):
        arguments[f"outline{number}"], arguments[f"holes{number}"] = _corners(outline), list(map(_corners, holes))
        # In a group, a hole cuts only its own polygon.
        lines += [
            f"param outline{number} = [origin], holes{number} = [[origin]]",
            f"group {{ polygon outline{number}; for hole in holes{number} {{ subtract polygon hole }} }}",
        ]
    return section("\n".join(lines), **arguments)
