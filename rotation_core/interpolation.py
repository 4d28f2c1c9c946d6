"""Paths from one orientation to another.

Each runs from t = 0 to t = 1. Its ends and t may be batches, which broadcast together.
"""

import numpy as np
from numpy.typing import ArrayLike

from rotation_core.arrays import ROUNDING, Array, check_batches, components, finite, length
from rotation_core.conventions import Convention
from rotation_core.euler import body_axes, checked_angles
from rotation_core.lock import Lock
from rotation_core.rotation import Rotation, checked_rotation


def _turn_between(start: Rotation, end: Rotation) -> Rotation:
    check_batches(
        the_start=checked_rotation(start, "the start").shape, the_end=checked_rotation(end, "the end").shape
    )
    return start.inverse() @ end


def _times(t: ArrayLike, paths: tuple[int, ...]) -> Array:
    array = finite(t, "t")
    check_batches(the_paths=paths, t=array.shape)
    return array


class Slerp:
    """A steady turn about one axis, `q₀ (q₀* q₁)ᵗ`. The signs of the ends' quaternions make no difference.

    The long way goes round the same axis in the other direction; between equal ends it is a whole
    turn about the body's z. Ends 180° apart have two equally short ways, and `long_way` picks the other.

    >>> path = Slerp(Rotation.identity(), Rotation.from_rotvec([0, 0, 1]))
    >>> path.at(0.25).as_rotvec()
    array([0.  , 0.  , 0.25])
    """

    def __init__(self, start: Rotation, end: Rotation, *, long_way: bool = False) -> None:
        axis, angle = _turn_between(start, end).as_axis_angle()
        self._start, self._angle = start, angle - 2 * np.pi * long_way
        self._axis = np.where(np.asarray(angle)[..., None] < 2 * ROUNDING, (0.0, 0.0, 1.0), axis)

    def at(self, t: ArrayLike) -> Rotation:
        """The orientation at t."""
        return self._start @ Rotation.from_axis_angle(self._axis, self._angle * _times(t, self._angle.shape))

    def speed(self, t: ArrayLike) -> Array:
        """The angular speed at t, in radians for each unit of t."""
        return self.length() + 0 * _times(t, self._angle.shape)

    def top_speed(self) -> Array:
        """The greatest speed from t = 0 to 1."""
        return self.length()

    def length(self) -> Array:
        """The whole angle turned, in radians."""
        return np.abs(self._angle)


class Nlerp:
    """The normalised straight line between two quaternions: slerp's short way, but quickest in the middle.

    It is `(1 − t) q₀ + t q₁`, normalised, with `q₀·q₁ ≥ 0`. It has the methods of Slerp.
    """

    def __init__(self, start: Rotation, end: Rotation) -> None:
        self._start, self._between = start, _turn_between(start, end).canonical().as_wxyz()

    def _blend(self, t: ArrayLike) -> Array:
        weight = _times(t, self._between.shape[:-1])[..., None]
        return (1 - weight) * (1.0, 0.0, 0.0, 0.0) + weight * self._between

    def at(self, t: ArrayLike) -> Rotation:
        return self._start @ Rotation.from_wxyz(self._blend(t))

    def speed(self, t: ArrayLike) -> Array:
        return 2 * length(self._between[..., 1:]) / length(self._blend(t)) ** 2

    def top_speed(self) -> Array:
        return self.speed(0.5)

    def length(self) -> Array:
        return 2 * np.arctan2(length(self._between[..., 1:]), np.abs(self._between[..., 0]))


class EulerLerp:
    """Each of three angles changes steadily, exactly as given: from 170° to −170° passes through 0°.

    It has the methods of Slerp.
    """

    def __init__(self, convention: Convention, start: ArrayLike, end: ArrayLike) -> None:
        self._convention, self._start = convention, checked_angles(convention, start).copy()
        last = checked_angles(convention, end)
        check_batches(the_start=self._start.shape[:-1], the_end=last.shape[:-1])
        self._change = last - self._start

    def _angles(self, t: ArrayLike) -> Array:
        return self._start + _times(t, self._change.shape[:-1])[..., None] * self._change

    def at(self, t: ArrayLike) -> Rotation:
        return Rotation.from_euler(self._convention, self._angles(t))

    def speed(self, t: ArrayLike) -> Array:
        # The middle axis is square to both outer ones, so only their own alignment enters.
        convention, (first, middle, third) = self._convention, components(self._change)
        angle = self._start[..., 1] + _times(t, self._change.shape[:-1]) * middle
        along, across = np.cos(angle), np.sin(angle)
        if convention.is_tait_bryan:
            along, across = body_axes(convention)[3] * convention.signs[1] * across, along
        third = third * convention.signs[0] * convention.signs[2]
        return np.hypot(np.hypot(first + along * third, across * third), middle)

    def top_speed(self) -> Array:
        # It peaks at an end or at a lock, and the locks nearest to the middle are of both kinds.
        middle, change = self._start[..., 1], self._change[..., 1]
        nearest = Lock(self._convention, self._angles(0.5)).middle_angle
        # Of these five, the outermost lie beyond the ends, and so are clipped to them.
        to_peaks = np.add.outer((-np.inf, -np.pi, 0, np.pi, np.inf), nearest - middle)
        with np.errstate(over="ignore"):
            t = (to_peaks / np.where(change == 0, 1, change)).clip(0, 1)
        return self.speed(t).max(axis=0)

    def length(self) -> Array:
        """By Gauss-Legendre quadrature: within 1e-6 of itself while no angle changes by over two turns."""
        speeds = self.speed(_NODES.reshape(-1, *[1] * (self._change.ndim - 1)))
        return (speeds.T @ _WEIGHTS).T


# Three nodes in each of the equal panels from 0 to 1.
_PANELS = 64
_NODES = ((np.arange(_PANELS)[:, None] + (1 + np.sqrt(0.6) * np.array([-1, 0, 1])) / 2) / _PANELS).ravel()
_WEIGHTS = np.tile([5, 8, 5], _PANELS) / (18 * _PANELS)


def resampled(times: Array, rotations: Rotation, at: ArrayLike) -> Rotation:
    """Samples at rising times, taken at other times: by slerp between two, and still beyond the ends."""
    after = np.clip(np.searchsorted(times, at), 0, len(times) - 1)
    before = np.maximum(after - 1, 0)
    fraction = (np.asarray(at) - times[before]) / np.where(after > before, times[after] - times[before], 1)
    return Slerp(rotations[before], rotations[after]).at(np.clip(fraction, 0, 1))
