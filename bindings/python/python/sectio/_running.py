"""The ways to run a script."""

import os
from collections.abc import Iterable, Mapping, Set, Sized
from typing import Any

from . import _native
from ._errors import Error
from ._section import RESULT_NAMES, Section


def _inputs(script: str, arguments: dict[str, Any]) -> _native.RunInputs:
    if not isinstance(script, str):
        raise TypeError(f"a script is a string, not {type(script).__name__}; `sectio.load` reads one from a file")
    return _native.RunInputs(("script", None, script), arguments)


def _sections(inputs: _native.RunInputs) -> list[Section]:
    return [Section(_native.Handle(inputs, position)) for position in _native.run(inputs, False)]


def section(script: str, /, **arguments: Any) -> Section:
    """Runs a script that makes one section.

    Each argument gives a `param` its value: a number, a bool, a point as a tuple, a list, or a string such as "200mm".
    A string is a text if the `param` is one, and otherwise one expression. The script itself is never changed.

    Raises:
        Error: For the first mistake, or an argument that is no `param`.
    """
    inputs = _inputs(script, arguments)
    return Section(_native.Handle(inputs, _native.run(inputs, True)[0]))


def run(script: str, /, **arguments: Any) -> list[Section]:
    """Runs a script, and returns its sections in order. The arguments are those of `section`."""
    return _sections(_inputs(script, arguments))


def load(path: str | os.PathLike[str], /, **arguments: Any) -> list[Section]:
    """Runs the script in a file, and returns its sections in order. The arguments are those of `section`."""
    return _sections(_native.RunInputs(_native.RunInputs.read_script(path), arguments))


def allow_read(folder: str | os.PathLike[str]) -> None:
    """Lets scripts read files under a folder. Otherwise they may read only under the working folder and their own."""
    _native.allow_read(folder)


def _column(name: str, value: Any) -> list[Any] | None:
    """None for a single value."""
    if isinstance(value, str | bytes) or not isinstance(value, Iterable) or getattr(value, "ndim", 1) == 0:
        return None
    # A set has no order, and an iterator may have no end.
    if not isinstance(value, Sized) or isinstance(value, Set | Mapping) or hasattr(value, "unit"):
        raise TypeError(f"`{name}` must be a list or an array of plain values, not {type(value).__name__}")
    return value.tolist() if hasattr(value, "tolist") and not hasattr(value, "units") else list(value)


def sweep(script: str, results: str | Iterable[str], /, **arguments: Any) -> dict[str, list[Any]]:
    """Runs a script of one section once for each row of arguments, on all cores.

    Each argument is a list or an array with a value for each row, or else a single value for all rows. `results` are
    results' names or expressions. Each gets a list with a value for each row, so `pandas.DataFrame` takes the answer.

    Raises:
        Error: For the first row that fails, which it names, counting from 0.
    """
    asked = list(dict.fromkeys([results] if isinstance(results, str) else results))
    columns = {name: column for name, value in arguments.items() if (column := _column(name, value)) is not None}
    if len({len(column) for column in columns.values()}) > 1:
        lengths = ", ".join(f"`{name}` has {len(column)}" for name, column in columns.items())
        hint = "give each as many values; for every combination, make the rows with `itertools.product`"
        raise Error(f"the arguments differ in length: {lengths}", hints=[hint])
    inputs = _inputs(script, {name: value for name, value in arguments.items() if name not in columns})
    values = _native.sweep(inputs, [(own, own in RESULT_NAMES) for own in asked], list(columns.items()))
    return dict(zip(asked, values, strict=True))
