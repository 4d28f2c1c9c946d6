"""Plots side by side, drawn by pyqtgraph."""

from collections.abc import Callable, Sequence
from functools import partial
from pathlib import Path
from typing import Any

import pyqtgraph as pg
from PyQt6.QtCore import QPointF, QRectF, Qt, pyqtSignal
from PyQt6.QtGui import QContextMenuEvent, QPainter, QPaintEvent, QPen
from PyQt6.QtWidgets import QMenu, QWidget

from app.figure.plots import MARKS, Plot, Series, thinned
from app.figure.text import plain, strong
from app.model.numbers import short
from app.render import typeset
from app.render.timers import one_shot
from app.ui import theme
from app.ui.files import ask
from app.ui.widgets.basic import column, row

_PATTERNS: tuple[list[float], ...] = ([], [4.0, 2.0], [1.0, 1.5], [5.0, 1.5, 1.0, 1.5])
# A plot costs more than the rest of a frame together, so it follows at this pace and never holds the hand up.
_PACE_MS = 70
_HEIGHT = 168
_FILE_KINDS = {"png": "PNG picture", "svg": "SVG drawing", "csv": "CSV table"}


def _pen(series: Series) -> QPen:
    pen = QPen(theme.colour(series.colour), 2, cap=Qt.PenCapStyle.FlatCap)
    pen.setCosmetic(True)
    if series.dashes > 0:
        pen.setDashPattern(_PATTERNS[series.dashes % len(_PATTERNS)])
    return pen


class _Axis(pg.AxisItem):  # type: ignore[misc]
    def tickStrings(self, values: Sequence[float], scale: float, spacing: float) -> list[str]:
        return [
            (f"{value:.3g}" if abs(value) > 1e-6 * spacing else "0").replace("e-0", "e-").replace("-", "−")
            if spacing < 1e-3
            else short(value, 6)
            for value in values
        ]


class _Key(QWidget):
    """The title and the legend, above the plot so that they never cover a curve."""

    def __init__(self) -> None:
        super().__init__()
        self.setFixedHeight(36)
        self.plot: Plot | None = None

    def paintEvent(self, event: QPaintEvent | None) -> None:
        with QPainter(self) as painter:
            self.paint(painter)

    def paint(self, painter: QPainter) -> None:
        if self.plot is None:
            return
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.setBrush(Qt.BrushStyle.NoBrush)
        palette, x = theme.current(), 12.0
        typeset.draw(
            painter, palette, strong(self.plot.title) + plain(f"  {self.plot.against}", "muted"), 12, x, 13
        )
        names = [plain(series.name, series.colour) for series in self.plot.series]
        sample, size = (
            (22, 12) if sum(typeset.width_of(name, 12) + 38 for name in names) < self.width() else (13, 10)
        )
        for series, name in zip(self.plot.series, names, strict=True):
            painter.setPen(_pen(series))
            if series.dashes == MARKS:
                painter.drawEllipse(QPointF(x + sample - 5, 26), 3, 3)
            else:
                painter.drawLine(QPointF(x, 26), QPointF(x + sample, 26))
            typeset.draw(painter, palette, name, size, x + sample + 4, 30)
            x += sample + size + 4 + typeset.width_of(name, size)


class _OnePlot(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self._key = _Key()
        self.chart = pg.PlotWidget(
            axisItems={side: _Axis(side) for side in ("left", "bottom")}, enableMenu=False
        )
        self.chart.setMouseEnabled(False, False)
        self.chart.hideButtons()
        self.chart.setContextMenuPolicy(Qt.ContextMenuPolicy.NoContextMenu)
        self.chart.setAcceptDrops(False)
        self.chart.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.chart.getPlotItem().setContentsMargins(0, 4, 14, 0)
        self.chart.getAxis("left").setWidth(54)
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
            curve.setData(*thinned(series.x, series.y))
        self.chart.setXRange(*plot.x_range, padding=0.005)
        self.chart.setYRange(*plot.y_range, padding=0.07)

    def paint_onto(self, painter: QPainter) -> None:
        self._key.paint(painter)
        self.chart.scene().render(painter, QRectF(self.chart.geometry()), self.chart.sceneRect())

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
        self.curves = [
            pg.ScatterPlotItem(pen=_pen(series), brush=None, size=7, antialias=True, useCache=False)
            if series.dashes == MARKS
            else pg.PlotCurveItem(pen=_pen(series), antialias=True, connect="finite")
            for series in plot.series
        ]
        for curve in self.curves:
            self.chart.addItem(curve)
        self.cursor_line = pg.InfiniteLine(pen=pg.mkPen(theme.colour("ink"), width=1))
        self.cursor_line.hide()
        self.chart.addItem(self.cursor_line)
        self._key.update()


class PlotView(QWidget):
    drawn = pyqtSignal(arguments=[])

    def __init__(self, name: str, count: int) -> None:
        super().__init__()
        self.setAccessibleName(name)
        self.setFixedHeight(_HEIGHT)
        self.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self.setToolTip("Right-click to save this plot")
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

    def paint_onto(self, painter: QPainter) -> None:
        painter.fillRect(self.rect(), theme.colour("paper"))
        for panel in self.panels:
            painter.save()
            painter.translate(panel.pos())
            panel.paint_onto(painter)
            painter.restore()

    def contextMenuEvent(self, event: QContextMenuEvent | None) -> None:
        if event:
            menu = QMenu(self)
            menu.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
            for kind, title in _FILE_KINDS.items():
                menu.addAction(f"Save as {kind.upper()}…", partial(self.ask_to_save, kind, title))
            menu.popup(event.globalPos())

    def ask_to_save(self, kind: str, title: str) -> None:
        from app.ui.widgets.plot_export import save_plots

        if path := ask.file_to_save(self, "Save the plot", Path.home() / f"plot.{kind}", title):
            save_plots(self._shown, path)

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
        self.drawn.emit()
