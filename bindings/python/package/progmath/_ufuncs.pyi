import numpy as np

BY_MODE: dict[str, dict[str, np.ufunc]]
