"""The Orient workspace's picture and readouts."""

import math

import numpy as np

from app.figure import parts, readouts
from app.figure.cards import Card
from app.figure.chain_marks import chain_marks, step_heading
from app.figure.formulas import axis_angle_formulas, chain_formulas
from app.figure.primitives import IDENTITY, ORIGIN, Figure, Item, Label, Patch, Stroke, pane_of
from app.figure.text import Text, plain, strong, symbol
from app.model.axis_angle import AxisAngle
from app.model.euler_input import EulerInput
from app.model.names import CLASSICAL, angle_names
from app.model.numbers import Array, angle_text, radians
from app.model.recovery import Angles
from app.model.scene import Scene

_EXTENT, _WIDEST_EXTENT = 2.0, 6.0


def figure(scene: Scene) -> Figure:
    orient = scene.orient
    way_in, matrix = orient.input, orient.matrix
    items = parts.body(scene, matrix) + parts.stage(scene)
    extent = _EXTENT
    if orient.point.shown:
        point = np.array(orient.point.seen_in("space", orient.rotation))
        extent = min(max(_EXTENT, 1.15 * math.hypot(*point)), _WIDEST_EXTENT)
        items += _point(point, extent)
    if isinstance(way_in, AxisAngle):
        items += _axis_and_arc(scene, way_in) if scene.layers.arc else []
        heading: Text = strong("One turn") + plain("   about the axis ", "muted") + symbol("n", "accent")
    else:
        names = angle_names(way_in.convention) if isinstance(way_in, EulerInput) else ()
        if isinstance(way_in, EulerInput) and way_in.convention == CLASSICAL:
            items += _line_of_nodes(way_in, matrix)
        items += chain_marks(scene, way_in)
        heading = step_heading(way_in, names)
    return Figure((pane_of(items, heading, parts.FRAMES_LEGEND, extent),), scene.camera)


def cards(scene: Scene) -> dict[str, Card]:
    orient = scene.orient
    way_in, typed = orient.input, orient.input.three_angles()
    rotation, angles = orient.rotation, Angles(*typed) if typed else None
    recovered = Angles.recovered(rotation, orient.recovered_convention)
    if isinstance(way_in, AxisAngle):
        formulas, turn = axis_angle_formulas(way_in, scene.unit), way_in
    else:
        formulas, turn = chain_formulas(way_in, scene.unit), None
    return {
        "matrix": readouts.matrix_card(scene, rotation),
        "quaternion": readouts.quaternion_card(scene, rotation, turn),
        "rodrigues": readouts.rodrigues_card(rotation),
        "angles": readouts.angles_card(recovered, angles, scene.unit),
        "lock": readouts.lock_card(recovered, angles, scene.unit),
        "formulas": formulas,
    }


def _axis_and_arc(scene: Scene, turn: AxisAngle) -> list[Item]:
    axis, text = turn.direction, strong(angle_text(turn.played_deg, scene.unit, 1), "accent")
    start = parts.most_across(axis, IDENTITY) * parts.ARC_RADIUS
    return [
        parts.turning_axis(axis, "accent"),
        parts.arrow_head(axis * parts.SPACE_LENGTH, axis, "accent", 0.15),
        Label(symbol("n", "accent"), axis * parts.SPACE_LENGTH, size=22),
        *parts.arc(axis, start, turn.played_deg, "accent", text),
    ]


def _line_of_nodes(euler: EulerInput, matrix: Array) -> list[Item]:
    """Where the body's x-y plane, drawn as a disc, cuts that of space."""
    precession = float(radians(euler.three_angles()[1][0]))
    node = 1.7 * np.array([math.cos(precession), math.sin(precession), 0.0])
    rim = parts.circle(matrix[:, 2], parts.ARC_RADIUS)
    return [
        Patch(np.vstack([ORIGIN, rim]), "accent", 0.05),
        Stroke(rim[None], "accent", 1.2, 0.55),
        parts.line(-node, node, "accent", 2.0),
        Label(symbol("N", "accent") + plain(" line of nodes", "accent"), node, size=15),
    ]


def _point(point: Array, extent: float) -> list[Item]:
    distance = math.hypot(*point)
    if distance > extent:
        end = point * 0.8 * extent / distance
        return [parts.dashed(ORIGIN, end, "ink", 1.6), Label(plain("to ") + symbol("P"), end, size=16)]
    foot = point * (1, 1, 0)
    return [
        parts.dot(point, "ink", 0.024 * extent),
        parts.line(ORIGIN, point, "ink", 1.6),
        *(parts.dashed(foot, end, "muted", 1.2) for end in (point, point * (1, 0, 0), point * (0, 1, 0))),
        Label(symbol("P"), point),
    ]
