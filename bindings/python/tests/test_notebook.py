"""A notebook, run by a real kernel, and the examples in the docs."""

import doctest
import re
from pathlib import Path
from typing import Any

import nbformat
import pytest
from nbclient import NotebookClient

import sectio

PROJECT = Path(__file__).parents[3]


def outputs(*cells: str) -> list[list[Any]]:
    notebook = nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell(cell) for cell in cells])
    NotebookClient(notebook, kernel_name="python3", allow_errors=True, timeout=300).execute()
    return [cell.outputs for cell in notebook.cells]


def test_a_notebook_shows_sections_steps_and_cells() -> None:
    shown, steps, cell, kept, several, mistake, usage = outputs(
        'import sectio\ns = sectio.section("param b = 4, h = 3; rect b h")\ns',
        's.steps("Ix0")',
        '%%sectio --exact -o t b=6\nsection "<b>$1$" { param b = 1; tri b 2 }',
        "t.A",
        "%%sectio --steps\nsection { square 1 }\nsection { square 2 }",
        "%%sectio\nrect 4 3\nshow nosuch",
        "%%sectio --nosuch\nsquare 1",
    )
    assert re.search("<svg.*second moment", shown[0].data["text/html"], re.DOTALL)
    assert "<mfrac>" in steps[0].data["text/html"]
    assert "= 36" in steps[0].data["text/plain"]
    assert "&lt;b&gt;$1$" in cell[0].data["text/html"]
    assert "b^3/18" in cell[0].data["text/plain"]
    assert kept[0].data["text/plain"] == "6.0"
    assert ["Step 1" in own.data["text/html"] for own in several] == [True, True]
    assert mistake[0].traceback[0] == "error: `nosuch` is not defined"
    assert "script:2:6" in mistake[0].traceback[1]
    assert "-o VARIABLE" in usage[0].evalue


def test_the_cell_in_the_docs_runs() -> None:
    (cell,) = re.findall("```ipython\n(.*?)```", (PROJECT / "docs/python.md").read_text(), re.DOTALL)
    assert "<math" in outputs("%load_ext sectio", cell)[1][0].data["text/html"]


@pytest.mark.parametrize("page", ["README.md", "docs/python.md", "docs/sectionproperties.md"])
def test_the_docs_examples_run_as_shown(page: str, monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.chdir(PROJECT)
    text = "\n".join(re.findall("```pycon\n(.*?)```", (PROJECT / page).read_text(), re.DOTALL))
    examples = doctest.DocTestParser().get_doctest(text, {}, page, page, 0)
    failed, attempted = doctest.DocTestRunner(optionflags=doctest.ELLIPSIS).run(examples)
    assert failed == 0 < attempted


def test_the_packages_own_example_runs() -> None:
    assert doctest.testmod(sectio) == (0, 3)
