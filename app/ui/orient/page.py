"""Puts the Orient workspace together."""

from functools import partial

from app.model.orient import Orient, Point
from app.model.scene import Scene
from app.ui.document import Document, Part
from app.ui.orient.euler_panel import EulerPanel
from app.ui.orient.point_panel import PointPanel
from app.ui.orient.quaternion_panel import QuaternionPanel
from app.ui.page import Page
from app.ui.player import Player
from app.ui.widgets.basic import STRETCH, Segmented, button, column, framed, menu_button, row
from app.ui.widgets.card_view import CardView
from app.ui.widgets.chain_editor import ChainEditor
from app.ui.widgets.convention_menu import ConventionMenu
from app.ui.widgets.section import Section


class OrientPage(Page):
    def __init__(self, document: Document, player: Player) -> None:
        super().__init__(document, player)
        self._orient = Part[Orient](document, "orient")
        self._build_controls()
        self._build_readouts()

    def _build_controls(self) -> None:
        document, orient = self.document, self._orient
        self._mode = Segmented(
            "Way in",
            {"steps": "Steps", "euler": "Euler", "quaternion": "Quaternion"},
            lambda mode: orient.commit(lambda now: now.in_mode(mode)),
        )
        self._mode.setToolTip("Three ways to turn the body. Switching keeps its orientation, and your chain.")
        zero = button("Zero", "Set every angle to zero", lambda: orient.commit(Orient.zeroed))
        self._panels: dict[str, ChainEditor | EulerPanel | QuaternionPanel] = {
            "steps": ChainEditor(Part(document, "orient", "steps")),
            "euler": EulerPanel(document),
            "quaternion": QuaternionPanel(document),
        }
        point = Part[Point](document, "orient", "point")
        self._point = Section(
            "Point P",
            "Mark a point, and read its coordinates in both frames",
            lambda shown: point.set(shown=shown),
            partial(PointPanel, document),
        )
        heading = row(self._mode, zero)
        heading.setStretchFactor(self._mode, 1)
        ways_in = framed(column(heading, *self._panels.values(), spacing=8), margins=(8, 8, 8, 6))
        layout = column(ways_in, self._point, spacing=0)
        layout.setStretchFactor(ways_in, 1)
        self.controls = framed(layout)

    def _build_readouts(self) -> None:
        document = self.document
        self._form = Segmented(
            "Matrix form", {"R": "R", "T": "T"}, lambda f: document.set(matrix_form=f), small=True
        )
        self._form.setToolTip("R has the body’s axes as columns. T, its transpose, has them as rows.")
        orders = {"wxyz": "wxyz", "xyzw": "xyzw"}
        self._order = Segmented(
            "Quaternion order", orders, lambda o: document.set(quaternion_order=o), small=True
        )
        self._recover = ConventionMenu(
            "The input’s own", lambda c: self._orient.set(recover_in=c), self.controls
        )
        views = {
            "matrix": CardView("Matrix", self._form),
            "quaternion": CardView("Quaternion", self._order),
            "rodrigues": CardView("Rodrigues parameters"),
            "angles": CardView("Recovered angles", menu_button("", "Recover the angles in…", self._recover)),
            "lock": CardView("Gimbal lock"),
        }
        self.readouts = framed(column(*views.values(), STRETCH, spacing=0))
        formulas = CardView("Products", background="paper")
        self.under_view = framed(column(formulas))
        self.card_views = views | {"formulas": formulas}

    def tip(self, scene: Scene) -> str:
        return (
            "Move a slider to turn the body. Space plays the turn. Drag the picture to orbit; scroll to zoom."
        )

    def refresh(self, scene: Scene) -> None:
        orient = scene.orient
        self._mode.show_value(orient.mode)
        for mode, panel in self._panels.items():
            if mode != orient.mode:
                panel.hide()
        self._panels[orient.mode].refresh()
        self._panels[orient.mode].show()
        self._point.show_open(orient.point.shown)
        self._form.show_value(scene.matrix_form)
        self._order.show_value(scene.quaternion_order)
        self._recover.chosen = orient.recover_in


create = OrientPage
