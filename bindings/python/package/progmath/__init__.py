"""Correctly rounded NumPy ufuncs for float64, float32 and smaller floats.

Each result is the exact value rounded once, so the bits are the same on every machine. The ufuncs here
round to nearest, ties to even. `up`, `down`, `toward_zero` and `nearest_away` have the same names.

>>> import numpy as np, progmath
>>> progmath.exp(np.float32(1)), progmath.up.exp(np.float32(1))
(np.float32(2.7182817), np.float32(2.718282))
"""

from typing import TYPE_CHECKING

from . import _adapters
from . import down as down
from . import nearest_away as nearest_away
from . import toward_zero as toward_zero
from . import up as up
from ._ufuncs import BY_MODE as _BY_MODE
from ._ufuncs import VERSION as _VERSION

__version__: str = _VERSION
_adapters.install()

if TYPE_CHECKING:
    from ._signatures import *
else:
    globals().update(_BY_MODE["nearest_even"])
    __all__ = [*_BY_MODE["nearest_even"], "down", "nearest_away", "toward_zero", "up"]  # noqa: PLE0604
