"""The kernels keep their data in numpy record arrays, which puts an item's fields on one cache line."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from diagramapp.jit.compiled import KERNELS_ARE_PLAIN_PYTHON

Records = NDArray[Any]
Record = Any

NONE = -1
"""Stands for a missing index."""


def record(**fields: type) -> np.dtype[Any]:
    """The type of a record whose fields are each a `float`, an `int` or a `bool`."""
    kinds = {float: "f8", int: "i8", bool: "?"}
    flags_last = sorted(fields, key=lambda name: fields[name] is bool)  # This needs the least padding.
    dtype = np.dtype([(name, kinds[fields[name]]) for name in flags_last], align=True)
    # Kernels read fields as attributes. When they run as plain Python, that takes numpy's `record` type.
    return np.dtype((np.record, dtype)) if KERNELS_ARE_PLAIN_PYTHON else dtype
