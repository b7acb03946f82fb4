"""The geometry of cross-sections, as numbers, formulas, worked steps and pictures.

>>> import sectio
>>> beam = sectio.section("param b = 1, h = 1; rect b h", b=4, h=3)
>>> beam.Ix, beam.exact("Ix")
(9.0, 'b*h^3/12')
"""

from . import _magic
from ._document import Document
from ._errors import Error, Warning
from ._magic import load_ipython_extension as load_ipython_extension
from ._native import VERSION
from ._running import allow_read, load, run, section, sweep
from ._section import Section
from ._shapes import from_shape

__all__ = ["Document", "Error", "Section", "Warning", "allow_read", "from_shape", "load", "run", "section", "sweep"]
__version__ = VERSION

# Tracebacks and pickles then have the names that stay.
for _public in (Document, Error, Section, Warning):
    _public.__module__ = __name__

_magic.register_if_in_ipython()
