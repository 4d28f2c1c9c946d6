"""The list of workspaces. Each has a state in the Scene, a module in `app.figure` and a folder in `app.ui`.

All three go by the workspace's key, and the modules load on first use.
"""

import importlib
from types import ModuleType

from app.figure.cards import Card
from app.figure.plots import Plots
from app.figure.primitives import Figure
from app.model.scene import Scene
from app.model.subject import Copyable

TITLES = {
    "orient": "Orient",
    "compare": "Compare",
    "quaternions": "Quaternions",
    "dimensions": "Dimensions",
    "motion": "Motion",
    "drift": "Drift",
    "practice": "Practice",
}


def _module(scene: Scene) -> ModuleType:
    return importlib.import_module(f"app.figure.{scene.workspace}")


def figure_of(scene: Scene) -> Figure:
    return _module(scene).figure(scene)


def cards_of(scene: Scene) -> dict[str, Card]:
    return _module(scene).cards(scene)


def plots_of(scene: Scene) -> Plots | None:
    plots = getattr(_module(scene), "plots", None)
    return plots(scene) if plots else None


def caption_of(scene: Scene) -> tuple[Card, ...]:
    """The few cards that go under an exported picture."""
    return _module(scene).caption(scene)


def subjects_of(scene: Scene) -> dict[str, dict[str, Copyable]]:
    """For each card's key, what can be copied from it, by title."""
    return _module(scene).subjects(scene)
