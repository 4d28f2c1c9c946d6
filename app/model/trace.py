"""The orientations of the last moves. They are a record of the hand, and no part of the Scene."""

from collections import deque

import numpy as np

from app.model.numbers import Array
from rotation_core import Rotation

LENGTH = 300


class Trace:
    def __init__(self) -> None:
        self._wxyz: deque[Array] = deque(maxlen=LENGTH)

    def record(self, rotation: Rotation) -> None:
        q = rotation.as_wxyz()
        if self._wxyz and min(np.abs(q - self._wxyz[-1]).max(), np.abs(q + self._wxyz[-1]).max()) < 1e-12:
            self._wxyz.pop()
        self._wxyz.append(q)

    def rotations(self) -> Rotation:
        """Oldest first, with signs that run on unbroken to the newest, which is the readout's."""
        q = np.array(self._wxyz)
        flips = np.where((q[1:] * q[:-1]).sum(axis=1) < 0, -1, 1)
        return Rotation.from_wxyz(q * np.append(np.cumprod(flips[::-1])[::-1], 1)[:, None])
