"""`%%sectio`, for notebooks."""

import shlex
import sys
from typing import Any

from ._errors import Error
from ._running import run

_FLAGS = ("--steps", "--exact", "--all")


class _CellError(Error):
    def _render_traceback_(self) -> list[str]:
        """IPython shows this in place of a traceback, which would say nothing about the script."""
        return f"error: {self}".splitlines()


def _run_cell(line: str, cell: str, namespace: dict[str, Any]) -> None:
    from IPython.display import display

    words = iter(shlex.split(line, comments=True))
    flags, arguments, variable = set(), {}, None
    for word in words:
        name, equals, value = word.partition("=")
        if word in _FLAGS:
            flags.add(word)
        elif equals and not word.startswith("-"):
            arguments[name] = value
        elif word != "-o" or not (variable := next(words, "")).isidentifier():
            usage = f"it takes {', '.join(_FLAGS)}, `-o VARIABLE` and values such as b=4"
            raise Error(f"`%%sectio` cannot read `{word}`", hints=[usage])
    sections = run(cell, **arguments)
    if variable is not None:
        namespace[variable] = sections[0] if len(sections) == 1 else sections
    is_exact = "--exact" in flags
    for section in sections:
        has_steps = "--steps" in flags and bool(section.properties)
        shown = section.steps(exact=is_exact) if has_steps else section.report(exact=is_exact, all="--all" in flags)
        display(shown)  # type: ignore[no-untyped-call]


def load_ipython_extension(shell: Any) -> None:
    """Adds `%%sectio` to IPython. Importing the package there does so too."""

    def sectio(line: str, cell: str) -> None:
        """Runs the cell as a script, and shows each section.

        %%sectio [--steps] [--exact] [--all] [-o VARIABLE] [NAME=VALUE ...]

        The variable gets the section, or a list if there are several. Each NAME is a `param`.
        """
        try:
            _run_cell(line, cell, shell.user_ns)
        except Error as error:
            raise _CellError(*error.args) from None

    shell.register_magic_function(sectio, "cell")


def register_if_in_ipython() -> None:
    # Importing IPython only to ask would take far longer than importing this package.
    get_shell = getattr(sys.modules.get("IPython"), "get_ipython", None)
    if get_shell is not None and (shell := get_shell()) is not None:
        load_ipython_extension(shell)
