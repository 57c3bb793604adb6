from collections.abc import Callable
from typing import Any

import numpy as np

VERSION: str
BY_MODE: dict[str, dict[str, np.ufunc]]
OVERFLOWS_FROM: dict[str, float]

def narrowed(name: str, of_loop: str, *of_outputs: str) -> np.ufunc | None: ...
def intercept_calls(adapter: Callable[[np.ufunc, tuple[Any, ...], dict[str, Any]], Any]) -> None: ...
