"""Gimbal lock: how near a description is to losing a degree of freedom."""

from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from rotation_core._arrays import ROUNDING, Array, cross, unit
from rotation_core.conventions import Convention
from rotation_core.euler import checked_angles
from rotation_core.steps import Step, euler_steps, proper_bases


@dataclass(frozen=True, slots=True, eq=False)
class Lock:
    """A triple of angles and its nearest lock. Fields have shape (...) unless they say otherwise."""

    distance: Array
    """Radians from the middle angle to the lock, in [0, π/2]."""
    middle_angle: Array
    """The middle angle at that lock."""
    sign: Array
    """+1 if the sum of the outer angles still counts there, −1 if their difference does."""
    combination: Array
    """`first + sign · third`, not wrapped."""
    axes: Array
    """The three turning axes in space as columns, shape (..., 3, 3): ω = axes · angle rates."""
    lost_direction: Array
    """The unit axis in space that is hardest to turn about, and at the lock impossible; shape (..., 3)."""
    amplification: Array
    """The greatest angle rate that a unit angular velocity can need: 1 / |det axes|, inf at the lock."""


def step_axes(steps: Iterable[Step]) -> Array:
    """For a 3D chain, the axis in space that each step's angle turns the result about; shape (..., 3, n).

    These are the columns of the Jacobian from angle rates to angular velocity.
    """
    chain = list(steps)
    # R is the space steps, last first, times the body steps in order. Taken in that order, every
    # factor is a body step, whose axis is a vector of the basis before it.
    order = [n for n in reversed(range(len(chain))) if chain[n].frame == "space"]
    order += [n for n, step in enumerate(chain) if step.frame == "body"]
    bases = proper_bases(Step(chain[n].a, chain[n].b, chain[n].angle, "body") for n in order)
    axes = np.empty((*bases.shape[1:-1], len(chain)))
    for basis, n in zip(bases, order, strict=False):
        a, b = chain[n].a, chain[n].b
        axes[..., n] = basis[..., 3 - a - b, :] * (1 if (b - a) % 3 == 1 else -1)
    return axes


def chain_span(steps: Iterable[Step]) -> Array:
    """The smallest singular value of a 3D chain's axes, shape (...).

    It is 0 where the axes do not span space, as with fewer than three steps, and 1 for three
    axes at right angles.
    """
    axes = step_axes(steps)
    if axes.shape[-1] < 3:
        return np.zeros(axes.shape[:-2])
    return np.linalg.svd(axes, compute_uv=False)[..., 2].astype(np.float64)


def gimbal_lock(convention: Convention, angles: ArrayLike) -> Lock:
    """Describe the nearest lock of angles of any size, in radians, shape (..., 3).

    >>> lock = gimbal_lock(Convention("zyx", "body"), np.radians([50, 83, 30]))
    >>> np.degrees([lock.distance, lock.combination]).round(9), int(lock.sign)
    (array([ 7., 20.]), -1)
    """
    triple = checked_angles(convention, angles)
    middle = triple[..., 1]
    cos, sin = np.abs(np.cos(middle)), np.abs(np.sin(middle))
    determinant, aligned, offset = (cos, sin, np.pi / 2) if convention.is_tait_bryan else (sin, cos, 0.0)
    locked_middle = offset + np.pi * np.round((middle - offset) / np.pi)

    # The sign is read at the lock itself, so that it fits `middle_angle` even halfway between two locks.
    both = np.stack([triple, triple])
    both[1, ..., 1] = locked_middle
    axes, locked_axes = step_axes(euler_steps(convention, both)) * convention.signs
    sign = np.sign((locked_axes[..., 0] * locked_axes[..., 2]).sum(axis=-1))
    shared_axis = axes[..., 0] + sign[..., None] * axes[..., 2]
    return Lock(
        distance=np.arctan2(determinant, aligned),
        middle_angle=locked_middle,
        sign=sign,
        combination=triple[..., 0] + sign * triple[..., 2],
        axes=axes,
        lost_direction=unit(cross(axes[..., 1], shared_axis), "the lost direction"),
        amplification=np.where(determinant < 2 * ROUNDING, np.inf, 1 / np.maximum(determinant, ROUNDING)),
    )
