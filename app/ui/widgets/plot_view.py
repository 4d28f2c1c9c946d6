"""Plots side by side, drawn by pyqtgraph."""

from collections.abc import Callable, Sequence
from typing import Any

import pyqtgraph as pg
from PyQt6.QtCore import QPointF, Qt
from PyQt6.QtGui import QPainter, QPaintEvent, QPen
from PyQt6.QtWidgets import QWidget

from app.figure.plots import Plot, Series
from app.figure.text import plain, strong
from app.model.numbers import short
from app.render import typeset
from app.render.timers import one_shot
from app.ui import theme
from app.ui.widgets.basic import column, row

_PATTERNS: tuple[list[float], ...] = ([], [4.0, 2.0], [1.0, 1.5], [5.0, 1.5, 1.0, 1.5])
# A plot costs more than the rest of a frame together, so it follows at this pace and never holds the hand up.
_PACE_MS = 70
_HEIGHT = 168


def _pen(series: Series) -> QPen:
    pen = QPen(theme.colour(series.colour), 2, cap=Qt.PenCapStyle.FlatCap)
    pen.setCosmetic(True)
    if series.dashes:
        pen.setDashPattern(_PATTERNS[series.dashes % len(_PATTERNS)])
    return pen


class _Axis(pg.AxisItem):  # type: ignore[misc]
    def tickStrings(self, values: Sequence[float], scale: float, spacing: float) -> list[str]:
        return [short(value, 6) for value in values]


class _Key(QWidget):
    """The title and the legend, above the plot so that they never cover a curve."""

    def __init__(self) -> None:
        super().__init__()
        self.setFixedHeight(36)
        self.plot: Plot | None = None

    def paintEvent(self, event: QPaintEvent | None) -> None:
        if self.plot is None:
            return
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            palette, x = theme.current(), 12.0
            title = strong(self.plot.title) + plain(f"  {self.plot.against}", "muted")
            typeset.draw(painter, palette, title, 12, x, 13)
            for series in self.plot.series:
                name = plain(series.name, series.colour)
                painter.setPen(_pen(series))
                painter.drawLine(QPointF(x, 26), QPointF(x + 22, 26))
                typeset.draw(painter, palette, name, 12, x + 26, 30)
                x += 38 + typeset.width_of(name, 12)


class _OnePlot(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self._key = _Key()
        self.chart = pg.PlotWidget(
            axisItems={side: _Axis(side) for side in ("left", "bottom")}, enableMenu=False
        )
        self.chart.setMouseEnabled(False, False)
        self.chart.hideButtons()
        self.chart.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.chart.getPlotItem().setContentsMargins(0, 4, 14, 0)
        self.chart.getAxis("left").setWidth(44)
        self.curves: list[Any] = []
        self._style: object = None
        self.setLayout(column(self._key, self.chart, spacing=0))

    def show_plot(self, plot: Plot) -> None:
        style = (theme.current(), plot.title, plot.y_step, [(each.name, *each[3:]) for each in plot.series])
        self._key.plot = plot
        if style != self._style:
            self._style = style
            self._restyle(plot)
        for curve, series in zip(self.curves, plot.series, strict=True):
            curve.setData(series.x, series.y, connect="finite")
        self.chart.setXRange(*plot.x_range, padding=0.005)
        self.chart.setYRange(*plot.y_range, padding=0.07)

    def _restyle(self, plot: Plot) -> None:
        self.chart.clear()
        self.chart.setBackground(theme.colour("paper"))
        for side in ("left", "bottom"):
            axis = self.chart.getAxis(side)
            axis.setPen(theme.colour("line"))
            axis.setTextPen(theme.colour("muted"))
            axis.setStyle(tickFont=typeset.font("plain", 11), maxTickLevel=0, hideOverlappingLabels=False)
        self.chart.getAxis("left").setTickSpacing(levels=[(plot.y_step, 0)] if plot.y_step else None)
        self.chart.getAxis("left").setGrid(150)
        self.curves = [pg.PlotCurveItem(pen=_pen(series), antialias=True) for series in plot.series]
        for curve in self.curves:
            self.chart.addItem(curve)
        self.cursor_line = pg.InfiniteLine(pen=pg.mkPen(theme.colour("ink"), width=1))
        self.cursor_line.hide()
        self.chart.addItem(self.cursor_line)
        self._key.update()


class PlotView(QWidget):
    def __init__(self, name: str, count: int) -> None:
        super().__init__()
        self.setAccessibleName(name)
        self.setFixedHeight(_HEIGHT)
        self.panels = [_OnePlot() for _ in range(count)]
        self._wanted: tuple[Callable[[], Sequence[Plot]], float | None] | None = None
        self._shown: Sequence[Plot] = ()
        self._palette = theme.current()
        self._pause = one_shot(self, _PACE_MS, self._draw)
        self.setLayout(row(*self.panels, spacing=0))

    @property
    def is_up_to_date(self) -> bool:
        return self._wanted is None

    def show_plots(self, make: Callable[[], Sequence[Plot]], cursor: float | None = None) -> None:
        """`make` is called only when its plots will be drawn."""
        self._wanted = make, cursor
        if not self._pause.isActive():
            self._draw()

    def _draw(self) -> None:
        if self._wanted is None:
            return
        (make, cursor), self._wanted = self._wanted, None
        plots = make()
        for number, (panel, plot) in enumerate(zip(self.panels, plots, strict=True)):
            if not self._shown or plot is not self._shown[number] or self._palette is not theme.current():
                panel.show_plot(plot)
            panel.cursor_line.setVisible(cursor is not None)
            panel.cursor_line.setValue(cursor or 0)
        self._shown, self._palette = plots, theme.current()
        self._pause.start()
