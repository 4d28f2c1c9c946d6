"""A derivation's card, which scrolls where it is long."""

from typing import NamedTuple

from PyQt6.QtCore import Qt
from PyQt6.QtGui import QResizeEvent
from PyQt6.QtWidgets import QScrollArea

from rotation_lab.figure.cards import Block, Card
from rotation_lab.render.cards import lay_out_card
from rotation_lab.render.marks import Mark, Words
from rotation_lab.widgets.basic import STRETCH, column, framed
from rotation_lab.widgets.card_view import CardView

# A block this near the edge, in points, may reach into sight.
_MARGIN = 8
_PAGE_SHARE = 0.75


class _SetBlock(NamedTuple):
    block: Block
    top: float
    height: float
    marks: list[Mark]


class _LinesView(CardView):
    """Most lines are scrolled out of sight, and those are set anew only when they come into it."""

    # Symbols lie between the numbers that change, and one rectangle round those would repaint them too.
    _few = 32

    def __init__(self) -> None:
        super().__init__("Working", background="paper")
        self._in_sight = 0, 0
        self._set: list[_SetBlock] = []
        self._set_for: object = None

    def bring_into_sight(self, top: int, height: int) -> None:
        self._in_sight = top, top + height
        self._lay_out()

    def _marks_for(self, width: float) -> tuple[list[Mark], float]:
        blocks, (upper, lower) = self.card.blocks, (each / self._zoom for each in self._in_sight)
        if (wanted := (self.card.title, width, len(blocks))) != self._set_for:
            self._set_for, self._set = wanted, []
        marks, top = lay_out_card(self.card._replace(blocks=()), width)
        before, self._set = self._set, []
        for n, block in enumerate(blocks):
            old = before[n] if before and before[n].top == top else None
            if old is None or (upper - _MARGIN - old.height < top < lower + _MARGIN and old.block != block):
                own, height = lay_out_card(Card("", "", (block,)), width)
                words = (mark for mark in own if isinstance(mark, Words))
                old = _SetBlock(block, top, height, [w._replace(baseline=w.baseline + top) for w in words])
            self._set.append(old)
            marks += old.marks
            top += old.height
        return marks, top


class WorkingView(QScrollArea):
    """It opens at the top, and follows the newest line while they are revealed."""

    def __init__(self) -> None:
        super().__init__()
        self.card_view = _LinesView()
        self.setWidget(framed(column(self.card_view, STRETCH, spacing=0), "stage"))
        self.setWidgetResizable(True)
        self.setAccessibleName("Lines of the working")
        self.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        # A bar that came and went would change the width, and with it the height that calls for the bar.
        self.setVerticalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOn)
        bar = self.verticalScrollBar()
        assert bar is not None
        self._bar, self._follows, self._opens_at_end = bar, False, False
        self._shown: tuple[str, int | None] = ("", None)
        bar.rangeChanged.connect(self._follow)
        bar.valueChanged.connect(self._look)

    def show_card(self, card: Card, zoom: float, lines: int | None) -> None:
        """`lines` is how many have been revealed, or None if all show."""
        self._follows = lines is not None
        self.card_view.show_card(card, zoom)
        if (card.title, lines) != self._shown:
            self._shown = card.title, lines
            self._bar.setValue(self._bar.maximum() if self._follows or self._opens_at_end else 0)

    def turn_page(self, by: int) -> bool:
        """Most of a screenful on or back, so that no line is missed. Says whether there was more."""
        before, self._opens_at_end = self._bar.value(), False
        if self.isVisible() and not self._follows:
            self._bar.setValue(before + by * round(_PAGE_SHARE * self.height()))
        return self._bar.value() != before

    def begin_again(self, at_end: bool) -> None:
        """The next card opens at its top or at its end, even if it is the same one."""
        self._shown, self._opens_at_end = ("", None), at_end

    def _look(self) -> None:
        self.card_view.bring_into_sight(self._bar.value(), self.height())

    def resizeEvent(self, event: QResizeEvent | None) -> None:
        super().resizeEvent(event)
        self._look()

    def _follow(self, _: int, end: int) -> None:
        if self._follows or self._opens_at_end:
            self._bar.setValue(end)
