"""The list of workspaces. Each has a state in the Scene, a module in `app.figure` and a folder in `app.ui`.

All three go by the workspace's key, and the modules load on first use.
"""

import importlib

from app.figure.cards import Card
from app.figure.primitives import Figure
from app.model.scene import Scene

TITLES = {"orient": "Orient", "compare": "Compare"}


def figure_of(scene: Scene) -> Figure:
    return importlib.import_module(f"app.figure.{scene.workspace}").figure(scene)


def cards_of(scene: Scene) -> dict[str, Card]:
    return importlib.import_module(f"app.figure.{scene.workspace}").cards(scene)
