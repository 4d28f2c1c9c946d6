"""The buttons that explore the lock."""

from functools import partial

from PyQt6.QtWidgets import QWidget

from app.model.numbers import MINUS
from app.model.orient import Orient
from app.ui.document import Document, Part
from app.ui.orient.hand import Hand
from app.ui.widgets.basic import STRETCH, Segmented, button, column, label, row
from app.ui.widgets.card_view import CardView


class GimbalPanel(QWidget):
    def __init__(self, hand: Hand, document: Document) -> None:
        super().__init__()
        self._orient = Part[Orient](document, "orient")
        go = button("Go to lock", "Glide the middle angle to its nearest lock (L)", hand.go_to_lock)
        sweep = button(
            "Show the lost freedom",
            "At the lock, sweep both outer angles while the object stands still (F)",
            hand.show_lost_freedom,
        )
        frames = {"body": "body axes", "space": "space axes"}
        self._frame = Segmented(
            "Nudge about", frames, lambda frame: self._orient.set(nudge_frame=frame), small=True
        )
        nudges = []
        for axis in "xyz":
            for sign, mark in ((-1, MINUS), (1, "+")):
                nudge = button(
                    mark + axis, f"Turn the object {mark}1° about {axis}", partial(hand.nudge, axis, sign)
                )
                nudge.setAutoRepeat(True)
                nudge.setMinimumWidth(36)
                nudges.append(nudge)
        self.nudge_card = CardView("How far each angle moved", side=0)
        choice = row(label("Nudge 1° about"), STRETCH, self._frame)
        self.setLayout(column(row(go, sweep), choice, row(*nudges, spacing=3), self.nudge_card, spacing=4))

    def refresh(self) -> None:
        self._frame.show_value(self._orient.value.nudge_frame)
