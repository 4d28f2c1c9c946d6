"""Places labels beside their points, inside the pane and clear of one another."""

import math
from collections.abc import Iterator, Sequence

from app.figure.primitives import Label
from app.figure.projection import Box, Projection

Pixel = Sequence[float]

# Places to try, best first: at these gaps, turned by these angles from straight outward.
_PLACES = [(gap, math.radians(turn)) for gap in (4, 16, 32) for turn in (0, 40, -40, 85, -85, 130, -130, 180)]
# How many places down that list a label will go to keep off a line.
_PATIENCE = 7


def place_labels(
    labels: Sequence[Label],
    sizes: Sequence[tuple[float, float]],
    projection: Projection,
    taken: Sequence[Box],
) -> list[Box | None]:
    """A box for each label, given its size in pixels; None where its point is outside or no place is free."""
    if not labels:
        return []
    ends = projection.project([(label.root, label.at) for label in labels])[..., :2].tolist()
    stems = [stem for label, stem in zip(labels, ends, strict=True) if label.on_stem]
    occupied, placed = list(taken), list[Box | None]()
    for label, (root, at), size in zip(labels, ends, sizes, strict=True):
        best = None
        for number, box in enumerate(_candidates(root, at, size, label.clearance, projection)):
            if best and number > _PATIENCE:
                break
            if not any(overlap(box, other) for other in occupied):
                best = best or box
                if not any(_crosses(box, start, end) for start, end in stems):
                    best = box
                    break
        placed.append(best)
        occupied += [best] if best else []
    return placed


def _candidates(
    root: Pixel, at: Pixel, size: tuple[float, float], clearance: float, projection: Projection
) -> Iterator[Box]:
    pane, (width, height), point = projection.box, size, projection.point_size
    if not pane.contains(*at):
        return
    # A line seen end on has no outward side, so its label goes up and to the right.
    outward = math.atan2(at[1] - root[1], at[0] - root[0]) if math.dist(root, at) > 2 else -math.pi / 4
    for gap, turn in _PLACES:
        cos, sin = math.cos(outward + turn), math.sin(outward + turn)
        reach = (gap + clearance) * point + 0.5 / max(abs(cos) / (width or 1), abs(sin) / height)
        left = min(max(at[0] + cos * reach - width / 2, pane.left + 3), pane.left + pane.width - width - 3)
        top = min(max(at[1] + sin * reach - height / 2, pane.top), pane.top + pane.height - height)
        yield Box(left, top, width, height)


def overlap(a: Box, b: Box) -> bool:
    return -a.width < a.left - b.left < b.width and -a.height < a.top - b.top < b.height


def _crosses(box: Box, start: Pixel, end: Pixel) -> bool:
    """A segment meets a box unless the x axis, the y axis or its own normal parts them."""
    dx, dy = end[0] - start[0], end[1] - start[1]
    x, y = 2 * box.left + box.width - start[0] - end[0], 2 * box.top + box.height - start[1] - end[1]
    return (
        abs(x) < box.width + abs(dx)
        and abs(y) < box.height + abs(dy)
        and abs(x * dy - y * dx) < box.width * abs(dy) + box.height * abs(dx)
    )
