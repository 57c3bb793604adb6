"""The ufuncs, rounding to nearest, ties away from zero."""

from typing import TYPE_CHECKING

from ._ufuncs import BY_MODE as _BY_MODE

if TYPE_CHECKING:
    from ._signatures import *
else:
    globals().update(_BY_MODE["nearest_away"])
    __all__ = list(_BY_MODE["nearest_away"])
