"""Reports and worked steps, for a terminal or a notebook."""

from . import _native

# The text takes the notebook's own colours. Figures are drawn for paper, and bring their white with them.
_STYLE = """
.sectio math { font-family: "Sectio Math", "Cambria Math", "STIX Two Math", math; font-size: 1.12em; }
div.sectio :is(h2, h3, h4) { font-size: 1.05em; font-weight: 600; margin: .9em 0 .3em !important; }
div.sectio figure { margin: .5em 0; }
div.sectio svg { max-width: 100%; height: auto; }
div.sectio table { margin: .2em 0 !important; font-size: 1em; table-layout: auto; border-collapse: collapse; }
div.sectio tr { background: none !important; }
div.sectio :is(th, td) { padding: .1em .5em !important; font-weight: normal; text-align: left !important; }
div.sectio :is(th, td).number { text-align: right !important; white-space: nowrap; }
.sectio .values th, .sectio .values .number { min-width: 6em; }
.sectio .ruled, .sectio .sums { border-block: 1px solid !important; }
.sectio .equation { margin: .4em 0 .4em 1em; line-height: 1.9; }
.sectio .wide { overflow-x: auto; }
"""


class Document:
    """It prints as plain text, and a notebook shows it typeset, with its figures."""

    def __init__(self, text: str, html: str) -> None:
        self._text, self._html = text, html

    def __repr__(self) -> str:
        return self._text

    def html(self) -> str:
        """An HTML element that needs no other file."""
        # Roots and brackets stretch only in a font that is made for mathematics, but that is large.
        is_font_needed = any(tag in self._html for tag in ("<mfrac", "<msqrt", "<mroot"))
        font = _native.MATH_FONT if is_font_needed else ""
        # The other two classes keep MathJax from reading a `$` in the script's words as mathematics.
        return f'<div class="sectio tex2jax_ignore mathjax_ignore"><style>{font}{_STYLE}</style>{self._html}</div>'

    def _repr_html_(self) -> str:
        return self.html()
