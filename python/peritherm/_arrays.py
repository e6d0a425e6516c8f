"""The shapes that fields have, whether they come from the library or from a file."""
import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]


def shaped(values: Floats, components: int) -> Floats:
    """(n,) for scalars, (n, 3) for vectors and (n, 3, 3) for tensors."""
    return values.reshape({1: (-1,), 3: (-1, 3), 9: (-1, 3, 3)}[components])
