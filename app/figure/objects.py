"""The test objects. Each fits the unit ball, with its front along x, its left along y and its top along z."""

from functools import cache

import numpy as np

from app.assets import ASSETS
from app.figure.mesh import Mesh


@cache
def built_in(name: str) -> Mesh:
    with np.load(ASSETS / "objects" / f"{name}.npz", allow_pickle=False) as arrays:
        return Mesh(arrays["vertices"], arrays["normals"], arrays["colours"], arrays["faces"])
