"""Formulas as SymPy reads them."""

import builtins
import keyword
import re
from collections.abc import Callable
from typing import Any

from . import _native

_UNIT = "|".join(sorted(map(re.escape, _native.unit_names()), key=len, reverse=True))
_FACTOR = re.compile(rf"({_UNIT})\b(\^(?:-?[\d.]+|\([-\d/]+\)))?")
# The engine brackets a quantity wherever a parameter after it could be taken for a unit.
_QUANTITY = re.compile(rf"(?<![\w.])(\d+(?:\.\d+)?)({_FACTOR.pattern}(?:\*{_FACTOR.pattern})*)")
_NAME = re.compile(r"(?<!\w)[^\W\d]\w*(?![\w(])")
_COORDINATE = re.compile(r"(?<!\w)([^\W\d]\w*)\.([xyz])\b")


class Formula(str):
    """A string that keeps SymPy from taking a parameter such as `E`, `I` or `beta` for one of its own objects."""

    __slots__ = ()

    @property
    def _sympy_(self) -> Callable[[], Any]:
        import sympy

        names = set(_NAME.findall(self)) - {"pi"}
        if not any(hasattr(sympy, name) or hasattr(builtins, name) or keyword.iskeyword(name) for name in names):
            # Then `sympify` reads it as any string, and so honours its `locals`.
            raise AttributeError("_sympy_")
        text = _NAME.sub(lambda name: f"{name[0]}_" if name[0] in names else name[0], self)
        return lambda: sympy.sympify(text, locals={f"{name}_": sympy.Symbol(name) for name in names})


def for_sympy(formula: str) -> Formula:
    """`5mm^2` becomes `(5*mm^2)`, `30deg` becomes `(30*pi/180)`, and `P.x` becomes `P_x`."""
    formula = formula.replace(") rad", ")")
    parameters = set(_NAME.findall(_QUANTITY.sub("1", formula)))

    def factor(unit: str, power: str) -> str:
        symbol = {"deg": "(pi/180)" if power else "pi/180", "in": "inch"}.get(unit, unit)
        return f"{symbol}_unit{power}" if symbol in parameters else symbol + power

    def quantity(found: re.Match[str]) -> str:
        factors = "*".join(factor(*own) for own in _FACTOR.findall(found[2]))
        return f"({found[1]}*{factors})"

    return Formula(_COORDINATE.sub(r"\1_\2", _QUANTITY.sub(quantity, formula)))
