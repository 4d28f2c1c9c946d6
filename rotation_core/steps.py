"""Step-by-step rotation of the proper basis, in any dimension.

A basis is held as the transformation matrix T = Rᵀ, whose rows are the body's own axes.
"""

from __future__ import annotations

import math
from collections.abc import Iterable
from dataclasses import dataclass
from numbers import Integral

import numpy as np
from numpy.typing import ArrayLike

from rotation_core.arrays import Array, check_batches, finite, square_matrices, vectors
from rotation_core.conventions import Convention, Frame, check_frame
from rotation_core.errors import RotationError
from rotation_core.euler import checked_angles


def _is_index(number: object) -> bool:
    return isinstance(number, (int, Integral)) and int(number) >= 0


@dataclass(frozen=True, slots=True)
class Step:
    """Turn basis vector `a` toward basis vector `b`, counted from 0, by `angle` radians.

    The vectors are the body's own or those of space, as `frame` says. An array of angles makes a batch.
    """

    a: int
    b: int
    angle: float | Array
    frame: Frame

    def __post_init__(self) -> None:
        if self.a == self.b or not (_is_index(self.a) and _is_index(self.b)):
            raise RotationError(f"a plane needs two different indices from 0 up, not ({self.a}, {self.b})")
        check_frame(self.frame)
        if not (type(self.angle) is float and math.isfinite(self.angle)):
            angle = finite(self.angle, "an angle")
            object.__setattr__(self, "angle", angle.copy() if angle.ndim else float(angle))

    @classmethod
    def about(cls, axis: str, angle: float | Array, frame: Frame) -> Step:
        """A right-handed turn about x, y or z: the plane (y, z), (z, x) or (x, y)."""
        if str(axis).lower() not in ("x", "y", "z"):
            raise RotationError(f"the axis must be x, y or z, not {axis!r}")
        index = "xyz".index(axis.lower())
        return cls((index + 1) % 3, (index + 2) % 3, angle, frame)


def euler_steps(convention: Convention, angles: ArrayLike) -> list[Step]:
    """Three angles of shape (..., 3) as the three steps that they stand for."""
    signed = checked_angles(convention, angles) * convention.signs
    return [Step.about(axis, signed[..., n], convention.frame) for n, axis in enumerate(convention.sequence)]


def turn_basis(basis: Array, step: Step) -> None:
    """Apply one step in place to a float array T of shape (..., m, m), in O(m).

    `a' = cos θ · a + sin θ · b` and `b' = −sin θ · a + cos θ · b`; the other vectors stay.
    """
    if not isinstance(basis, np.ndarray) or basis.dtype.kind != "f" or basis.ndim < 2:
        raise RotationError("a basis turned in place must be a float array of shape (..., m, m)")
    if max(step.a, step.b) >= basis.shape[-1]:
        raise RotationError(f"the plane ({step.a}, {step.b}) does not fit in {basis.shape[-1]} dimensions")
    angle = step.angle if isinstance(step.angle, float) else step.angle[..., None]
    cos, sin = np.cos(angle), np.sin(angle)
    if step.frame == "body":
        a, b = basis[..., step.a, :], basis[..., step.b, :]
    else:
        # Seen from the body, it is the two space vectors that turn, and the other way.
        a, b = basis[..., step.b], basis[..., step.a]
    try:
        a[...], b[...] = cos * a + sin * b, cos * b - sin * a
    except ValueError as error:
        raise RotationError(
            f"angles of shape {np.shape(step.angle)} cannot turn a basis of shape {basis.shape} in place"
        ) from error


def _space_basis(steps: list[Step], dimension: int) -> Array:
    if not isinstance(dimension, Integral) or dimension < 2:
        raise RotationError(f"a rotation needs 2 or more dimensions, not {dimension!r}")
    shapes = {step.angle.shape: n for n, step in enumerate(steps) if not isinstance(step.angle, float)}
    check_batches(**{f"step {n}": shape for shape, n in shapes.items()})
    return np.tile(np.eye(dimension), (*np.broadcast_shapes(*shapes), 1, 1)) if shapes else np.eye(dimension)


def _advance(basis: Array, step: Step, number: int) -> None:
    """A rounded cos² + sin² misses 1 by up to 1.6e-16, and a repeated angle misses the same way each time.

    One Newton step toward the nearest rotation undoes that. Its O(m³) comes once in m² steps, or less often.
    """
    turn_basis(basis, step)
    if number % max(1024, basis.shape[-1] ** 2) == 0:
        basis += (basis - basis @ basis.mT @ basis) / 2


def proper_basis(steps: Iterable[Step], dimension: int = 3) -> Array:
    """T after all the steps, shape (..., m, m). Its transpose is the rotation matrix R.

    >>> proper_basis([Step(0, 1, np.pi / 2, "body")], dimension=2).round(12)
    array([[ 0.,  1.],
           [-1.,  0.]])
    """
    chain = list(steps)
    basis = _space_basis(chain, dimension)
    for number, step in enumerate(chain, start=1):
        _advance(basis, step, number)
    return basis


def proper_bases(steps: Iterable[Step], dimension: int = 3) -> Array:
    """T before the first step and after each of the n steps, shape (n + 1, ..., m, m)."""
    chain = list(steps)
    basis = _space_basis(chain, dimension)
    bases = np.empty((len(chain) + 1, *basis.shape))
    bases[0] = basis
    for number, step in enumerate(chain, start=1):
        _advance(basis, step, number)
        bases[number] = basis
    return bases


def body_to_space(basis: ArrayLike, points: ArrayLike) -> Array:
    """`row_space = row_body · T`, for T of shape (..., m, m) and points of shape (..., m)."""
    matrix = square_matrices(basis, "a basis")
    rows = vectors(points, matrix.shape[-1], "a point")
    check_batches(the_bases=matrix.shape[:-2], the_points=rows.shape[:-1])
    return (rows[..., None, :] @ matrix)[..., 0, :]


def space_to_body(basis: ArrayLike, points: ArrayLike) -> Array:
    """`row_body = row_space · Tᵀ`: the inverse of `body_to_space`."""
    return body_to_space(square_matrices(basis, "a basis").mT, points)
