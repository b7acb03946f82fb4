"""A section, and what can be asked of it."""

from typing import TYPE_CHECKING, Any

from . import _native
from ._document import Document
from ._errors import Error, MissingAttributeError, MissingKeyError
from ._formula import for_sympy
from ._results import Results

RESULT_NAMES = frozenset(_native.result_names())
# Pickles are stored data: a later release must still read each format.
_PICKLE_FORMAT = 1


class Section(Results):
    """One section of a script.

    Each result is an attribute and an item, as in `s.Ix` and `s["Ix"]`. It is in the report's units, with angles in
    degrees and points as tuples, and is worked out when it is first asked for. One that does not apply raises
    `sectio.Error` with the reason.

    A section never changes. It can be used from any thread, and pickled with the files that its script read.
    """

    __slots__ = ("_handle",)

    def __init__(self, handle: _native.Handle) -> None:
        """Use `sectio.section`, `run`, `load` or `from_shape` to make one."""
        self._handle = handle

    def _result(self, name: str, refusal: type[Error]) -> Any:
        try:
            return self._handle.value(name, True)
        except Error as error:
            raise refusal(*error.args) from None

    # Hidden from type checkers, so that they find a misspelt result.
    if not TYPE_CHECKING:

        def __getattr__(self, name: str) -> Any:
            if name.startswith("_"):
                raise AttributeError(name)
            return self._result(name, MissingAttributeError)

    def __getitem__(self, name: str) -> Any:
        return self._result(name, MissingKeyError)

    # Without this, Python would iterate by asking for the items 0, 1, 2 and so on.
    __iter__ = None

    def __dir__(self) -> list[str]:
        return sorted({*super().__dir__(), *RESULT_NAMES})

    @property
    def title(self) -> str | None:
        """The title after `section`, if it has one."""
        return self._handle.title()

    @property
    def properties(self) -> dict[str, Any]:
        """The results that the report lists, by name. Ask for plastic, torsion and shear results one by one."""
        return self._handle.properties()

    @property
    def notes(self) -> list[str]:
        """What the report says of the section, such as that two parts overlap."""
        return self._handle.notes()

    @property
    def passed(self) -> bool:
        """Whether every `expect` in it holds."""
        return self._handle.passed()

    def eval(self, expression: str) -> Any:
        """What `show` would give at the section's end, such as "about(origin).Ix" or "web.A as cm^2"."""
        return self._handle.value(expression, False)

    def unit(self, expression: str) -> str | None:
        """The unit of a result or an expression, such as "cm^4"; None if it is a bare number."""
        return self._handle.unit(expression, expression in RESULT_NAMES)

    def exact(self, expression: str) -> str:
        """The formula of a result or an expression in the script's parameters, which `sympy.sympify` reads.

        Angles in it are in radians, and a unit is a symbol. It raises `sectio.Error` if there is no formula.
        """
        return for_sympy(self._handle.formula(expression, expression in RESULT_NAMES))

    def svg(self, *, all: bool = False) -> str:
        """Its picture, with the centroid and the principal axes. `all` adds the kern and the shear centre."""
        return self._handle.svg(all)

    def report(self, *, exact: bool = False, all: bool = False) -> Document:
        """Its figure and results. `exact` adds formulas, and `all` the plastic, torsion and shear results."""
        return Document(*self._handle.report(exact, all))

    def steps(self, questions: str | None = None, *, exact: bool = False) -> Document:
        """The worked solution of `questions`, such as "Ix0, I1 by mohr".

        Without any, it is that of the script's `find`, or else the whole hand method.
        """
        return Document(*self._handle.steps(questions, exact))

    def with_tolerance(self, tolerance: float) -> "Section":
        """The same section, with another relative error allowed in finite-element results than 0.001."""
        script, arguments, _, files = self._handle.inputs.pickled()
        inputs = _native.RunInputs(script, arguments, tolerance, files)
        _native.run(inputs, False)
        return Section(_native.Handle(inputs, self._handle.position))

    def __getstate__(self) -> tuple[Any, ...]:
        return _PICKLE_FORMAT, self._handle.position, *self._handle.inputs.pickled()

    def __setstate__(self, state: tuple[Any, ...]) -> None:
        version, position, *pickled = state
        if version != _PICKLE_FORMAT:
            raise Error("this section was pickled by a later Sectio", hints=["upgrade the package"])
        self._handle = _native.Handle(_native.RunInputs(*pickled), position)

    def __repr__(self) -> str:
        title = "" if self.title is None else f" {self.title!r}"
        return f"<Section{title}: {', '.join(self._handle.summary()) or 'no parts'}>"

    def _repr_html_(self) -> str:
        return self.report().html()
