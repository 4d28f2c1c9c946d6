"""Rotation matrices: to and from quaternions, and the nearest one to any matrix."""

import numpy as np
from numpy.typing import ArrayLike

from rotation_core.arrays import Array, at_index, components, in_blocks, joined, square_matrices, unit
from rotation_core.errors import RotationError

# Loose enough for float32 data, and tight enough that a rounded matrix is never taken as exact.
ORTHONORMAL_WITHIN = 1e-5


def nearest_rotation(matrix: ArrayLike) -> Array:
    """The rotation matrix nearest in the Frobenius norm, in any dimension; shape (..., m, m).

    From the singular value decomposition `M = U Σ Vᵀ`, it is `U diag(1, …, 1, det U Vᵀ) Vᵀ`.
    The result always has determinant +1, even for a reflection. It is one of several equally
    near ones where the matrix is degenerate, as zero or an exact reflection is.

    >>> nearest_rotation([[0, -2], [2, 0]]).round(12) + 0
    array([[ 0., -1.],
           [ 1.,  0.]])
    """
    left, _, right = np.linalg.svd(square_matrices(matrix, "a matrix"))
    left[..., -1] *= np.sign(np.linalg.det(left @ right))[..., None]
    return left @ right


def _flaws(entries: Array) -> Array:
    """The largest entry of RᵀR − I, and the determinant. LAPACK takes ten times as long over 3×3 matrices."""
    a, b, c, d, e, f, g, h, i = components(entries)
    errors = joined(
        *(a * a + d * d + g * g - 1, b * b + e * e + h * h - 1, c * c + f * f + i * i - 1),
        *(a * b + d * e + g * h, a * c + d * f + g * i, b * c + e * f + h * i),
    )
    return joined(
        np.abs(errors).max(axis=-1), a * (e * i - f * h) + b * (f * g - d * i) + c * (d * h - e * g)
    )


def checked_rotations(matrix: ArrayLike, tolerance: float = ORTHONORMAL_WITHIN) -> Array:
    """Return matrices of shape (..., m, m), refusing any that is no rotation, and mending rounded ones."""
    array = square_matrices(matrix, "a rotation matrix")
    with np.errstate(over="ignore", invalid="ignore"):
        if array.shape[-1] == 3:
            errors, determinants = components(in_blocks(_flaws, array.reshape(*array.shape[:-2], 9)))
        else:
            errors = np.abs(array.mT @ array - np.eye(array.shape[-1])).max(axis=(-2, -1))
            determinants = np.linalg.det(array)
    errors, determinants = np.asarray(errors), np.asarray(determinants)
    error = errors.max(initial=0.0)
    if not error <= tolerance:
        bad = ~(errors <= tolerance)
        advice = "nearest_rotation(matrix) gives the nearest one"
        if determinants[bad].flat[0] <= 0:
            advice = "its determinant is not positive, so look for a wrong sign before using nearest_rotation"
        elif error < 0.1 and array.shape[-1] == 3:
            enough = 10.0 ** np.ceil(np.log10(error))
            advice += f", and so does Rotation.from_matrix(matrix, tolerance={enough:g})"
        raise RotationError(
            f"the matrix{at_index(bad)} is no rotation: "
            f"RᵀR is {errors[bad].flat[0]:.3g} from the identity; {advice}"
        )
    if (determinants <= 0).any():
        bad = determinants <= 0
        if determinants[bad].flat[0] == 0:
            raise RotationError(f"the matrix{at_index(bad)} is no rotation: its determinant is 0")
        raise RotationError(f"the matrix{at_index(bad)} is a reflection: its determinant is −1")
    return array if error <= ORTHONORMAL_WITHIN else nearest_rotation(array)


def from_wxyz(q: Array) -> Array:
    """The nine entries, row by row."""
    w, x, y, z = components(q)
    ww, xx, yy, zz = w * w, x * x, y * y, z * z
    w2, x2, y2 = 2 * w, 2 * x, 2 * y
    wx, wy, wz, xy, xz, yz = w2 * x, w2 * y, w2 * z, x2 * y, x2 * z, y2 * z
    parts = (
        *(ww + xx - yy - zz, xy - wz, xz + wy),
        *(xy + wz, ww - xx + yy - zz, yz - wx),
        *(xz - wy, yz + wx, ww - xx - yy + zz),
    )
    # An entry of 1 + 2e-16 would make a caller's acos fail.
    if q.ndim == 1:
        return np.array([1.0 if each > 1 else -1.0 if each < -1 else each + 0.0 for each in parts])
    entries = np.empty((*q.shape[:-1], 9), order="F")
    for index, part in enumerate(parts):
        part.clip(-1.0, 1.0, out=entries[..., index])
    entries += 0.0
    return entries


def to_wxyz(entries: Array) -> Array:
    """Unit quaternions, of either sign, from the nine entries of rotation matrices."""
    xx, xy, xz, yx, yy, yz, zx, zy, zz = components(entries)
    wi, wj, wk, ij, ik, jk = zy - yz, xz - zx, yx - xy, xy + yx, xz + zx, yz + zy
    # This is 4 q qᵀ. Each row is a multiple of q, and the one with the largest diagonal is never small.
    outer = (
        (1 + xx + yy + zz, wi, wj, wk),
        (wi, 1 + xx - yy - zz, ij, ik),
        (wj, ij, 1 - xx + yy - zz, jk),
        (wk, ik, jk, 1 - xx - yy + zz),
    )
    diagonal = [row[n] for n, row in enumerate(outer)]
    largest = np.maximum(np.maximum(*diagonal[:2]), np.maximum(*diagonal[2:]))
    weights, taken = [], np.False_
    for entry in diagonal:
        weights.append(((entry == largest) & ~taken) * 1.0)
        taken = taken | (entry == largest)
    # Weights of 0 and 1 pick the row exactly, and without a branch for each matrix.
    a, b, c, d = weights
    return unit(joined(*(a * p + b * q + c * r + d * s for p, q, r, s in outer)), "the quaternion")
