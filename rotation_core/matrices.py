"""Rotation matrices: to and from quaternions, and the nearest one to any matrix."""

import numpy as np
from numpy.typing import ArrayLike

from rotation_core._arrays import Array, components, joined, square_matrices, unit
from rotation_core.errors import RotationError

# Loose enough for float32 data, and tight enough that a rounded matrix is never taken as exact.
_ORTHONORMAL_WITHIN = 1e-5


def nearest_rotation(matrix: ArrayLike) -> Array:
    """The rotation matrix nearest in the Frobenius norm, in any dimension; shape (..., m, m).

    The result always has determinant +1, even for a reflection. It is one of several equally
    near ones where the matrix is degenerate, as zero or an exact reflection is.

    >>> nearest_rotation([[0, -2], [2, 0]]).round(12) + 0
    array([[ 0., -1.],
           [ 1.,  0.]])
    """
    left, _, right = np.linalg.svd(square_matrices(matrix, "a matrix"))
    left[..., -1] *= np.sign(np.linalg.det(left @ right))[..., None]
    return left @ right


def checked_rotations(matrix: ArrayLike) -> Array:
    """Return matrices of shape (..., m, m), refusing any that is no rotation."""
    array = square_matrices(matrix, "a rotation matrix")
    with np.errstate(over="ignore", invalid="ignore"):
        error = np.abs(array.mT @ array - np.eye(array.shape[-1])).max(initial=0.0)
    if not error <= _ORTHONORMAL_WITHIN:
        raise RotationError(
            f"the matrix is no rotation: RᵀR is {error:.3g} from the identity; see nearest_rotation"
        )
    if (np.linalg.det(array) < 0).any():
        raise RotationError("the matrix is a reflection: its determinant is −1")
    return array


def from_wxyz(q: Array) -> Array:
    w, x, y, z = components(q)
    ww, xx, yy, zz = w * w, x * x, y * y, z * z
    entries = joined(
        *(ww + xx - yy - zz, 2 * (x * y - w * z), 2 * (x * z + w * y)),
        *(2 * (x * y + w * z), ww - xx + yy - zz, 2 * (y * z - w * x)),
        *(2 * (x * z - w * y), 2 * (y * z + w * x), ww - xx - yy + zz),
    )
    return entries.reshape(*w.shape, 3, 3)


def to_wxyz(matrix: Array) -> Array:
    """Unit quaternions of rotation matrices, of either sign."""
    batch = matrix.shape[:-2]
    xx, xy, xz, yx, yy, yz, zx, zy, zz = components(matrix.reshape(*batch, 9))
    # This is 4 q qᵀ. Each row is a multiple of q, and the one with the largest diagonal is never small.
    outer = joined(
        *(1 + xx + yy + zz, zy - yz, xz - zx, yx - xy),
        *(zy - yz, 1 + xx - yy - zz, xy + yx, xz + zx),
        *(xz - zx, xy + yx, 1 - xx + yy - zz, yz + zy),
        *(yx - xy, xz + zx, yz + zy, 1 - xx - yy + zz),
    ).reshape(*batch, 4, 4)
    best = np.diagonal(outer, axis1=-2, axis2=-1).argmax(axis=-1)
    return unit(np.take_along_axis(outer, best[..., None, None], axis=-2)[..., 0, :], "the quaternion")
