"""A chain of steps in three dimensions as one product."""

import math
from collections.abc import Sequence

import numpy as np

from rotation_core.conventions import Frame
from rotation_core.rotation import Rotation
from rotation_core.steps import Step


def product_order(frames: Sequence[Frame]) -> list[int]:
    """The steps' indices as their factors stand in R.

    A step about a space axis multiplies on the left, and one about a body axis on the right.

    >>> product_order(["body", "space", "body", "space"])
    [3, 1, 0, 2]
    """
    space = [n for n, frame in enumerate(frames) if frame == "space"]
    return space[::-1] + [n for n, frame in enumerate(frames) if frame == "body"]


def chain_rotation(steps: Sequence[Step]) -> Rotation:
    """The product of single 3D steps, with the sign of the quaternion that their path leads to."""
    w, vector = 1.0, [0.0, 0.0, 0.0]
    for n in product_order([step.frame for step in steps]):
        a, b, half = steps[n].a, steps[n].b, float(steps[n].angle) / 2
        if (b - a) % 3 != 1:
            a, b, half = b, a, -half
        axis, cos, sin = 3 - a - b, math.cos(half), math.sin(half)
        # Hamilton's product with cos + sin e, of whose four components two are zero.
        w, vector[axis] = cos * w - sin * vector[axis], cos * vector[axis] + sin * w
        vector[a], vector[b] = cos * vector[a] + sin * vector[b], cos * vector[b] - sin * vector[a]
    return Rotation.from_wxyz(np.array([w, *vector]))
