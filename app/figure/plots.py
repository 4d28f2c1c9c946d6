"""Line plots as data."""

from typing import NamedTuple

import numpy as np

from app.figure.palette import AXIS_ROLES, Role, axis_role
from app.model.names import angle_names, convention_title
from app.model.numbers import Array, Unit
from app.model.trace import Trace
from rotation_core import Convention


class Series(NamedTuple):
    """`dashes` picks a line pattern, so that colour is never the only cue; 0 is solid."""

    name: str
    x: Array
    y: Array
    colour: Role
    dashes: int = 0


class Plot(NamedTuple):
    title: str
    against: str
    series: tuple[Series, ...]
    x_range: tuple[float, float]
    y_range: tuple[float, float]
    y_step: float | None = None


def in_unit(angles: Array, unit: Unit) -> Array:
    return np.degrees(angles) if unit == "deg" else angles


def trace_plots(trace: Trace, convention: Convention, unit: Unit) -> tuple[Plot, Plot]:
    """The principal angles, which jump, beside the quaternion, which does not."""
    radians, quaternions = trace.series(convention)
    moves, span = np.arange(1.0 - len(radians), 1), (1.0 - max(len(radians), 40), 0.0)
    angles, half_turn = in_unit(radians, unit), 180 if unit == "deg" else np.pi
    by_angle = tuple(
        Series(name, moves, angles[:, n], axis_role(convention.sequence[n]), n)
        for n, name in enumerate(angle_names(convention))
    )
    roles: tuple[Role, ...] = ("ink", *AXIS_ROLES)
    by_component = tuple(
        Series(name, moves, values, roles[n], n)
        for n, (name, values) in enumerate(zip("wxyz", quaternions.T, strict=True))
    )
    title = f"{'Angles' if unit == 'deg' else 'Angles (rad)'}, {convention_title(convention)}"
    return (
        Plot(title, "", by_angle, span, (-half_turn, half_turn), 90 if unit == "deg" else 1),
        Plot("Quaternion", "over the last moves", by_component, span, (-1, 1), 0.5),
    )
