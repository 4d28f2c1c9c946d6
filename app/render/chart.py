"""Paints plots with pyqtgraph, for the screen, a file or a handout alike."""

from collections.abc import Sequence
from typing import Any

import pyqtgraph as pg
from PyQt6.QtCore import QLineF, QPointF, QRectF, QSize, Qt
from PyQt6.QtGui import QPainter, QPen

from app.figure.palette import Palette
from app.figure.plots import MARKS, Plot, Series, thinned
from app.figure.text import plain, strong
from app.model.numbers import short
from app.render import typeset
from app.render.glyphs import font

_PATTERNS: tuple[list[float], ...] = ([], [4.0, 2.0], [1.0, 1.5], [5.0, 1.5, 1.0, 1.5])
_KEY_HEIGHT = 36


def _pen(series: Series, palette: Palette, weight: float | None = None) -> QPen:
    """With a weight it is cosmetic, as pyqtgraph needs."""
    pen = QPen(typeset.colour(palette, series.colour), 2 * (weight or 1), cap=Qt.PenCapStyle.FlatCap)
    pen.setCosmetic(weight is not None)
    if series.dashes > 0:
        pen.setDashPattern(_PATTERNS[series.dashes % len(_PATTERNS)])
    return pen


def _paint_key(painter: QPainter, plot: Plot, palette: Palette, width: int) -> None:
    """The title and the legend, above the plot so that they never cover a curve."""
    painter.setBrush(Qt.BrushStyle.NoBrush)
    title = strong(plot.title) + plain(f"  {plot.against}", "muted")
    typeset.draw(
        painter, palette, title if typeset.width_of(title, 12) < width - 12 else title[:1], 12, 12, 13
    )
    names = [plain(series.name, series.colour) for series in plot.series]
    samples = [8 if series.dashes == MARKS else 20 for series in plot.series]
    natural = sum(samples) + sum(typeset.width_of(name, 12) + 15 for name in names)
    painter.save()
    painter.translate(12, 26)
    painter.scale(*[min(max(width - 12, 1) / natural, 1)] * 2)
    for series, sample, name in zip(plot.series, samples, names, strict=True):
        painter.setPen(_pen(series, palette))
        if series.dashes == MARKS:
            painter.drawEllipse(QPointF(4, 0), 3, 3)
        else:
            painter.drawLine(0, 0, sample, 0)
        typeset.draw(painter, palette, name, 12, sample + 4, 4)
        painter.translate(sample + typeset.width_of(name, 12) + 15, 0)
    painter.restore()


class _Axis(pg.AxisItem):  # type: ignore[misc]
    def tickStrings(self, values: Sequence[float], scale: float, spacing: float) -> list[str]:
        return [
            (f"{value:.3g}" if abs(value) > 1e-6 * spacing else "0").replace("e-0", "e-").replace("-", "−")
            if spacing < 1e-3
            else short(value, 6)
            for value in values
        ]


class Chart:
    """One plot. Its pyqtgraph widget is never shown, only painted from."""

    def __init__(self) -> None:
        self._view = pg.PlotWidget(
            axisItems={side: _Axis(side) for side in ("left", "bottom")}, enableMenu=False, background=None
        )
        self._view.hideButtons()
        self._view.getPlotItem().setContentsMargins(0, 4, 14, 0)
        self._view.getAxis("left").setWidth(54)
        self.curves: list[Any] = []
        self._style: object = None

    def paint(self, painter: QPainter, plot: Plot, palette: Palette, size: QSize) -> None:
        # pyqtgraph's pens ignore the painter's scale and the device's, and its marks the painter's.
        weight, mark = painter.deviceTransform().m11(), 7 * painter.transform().m11()
        style = (
            palette,
            weight,
            mark,
            plot.title,
            plot.y_step,
            [(each.name, *each[3:]) for each in plot.series],
        )
        if style != self._style:
            self._style = style
            self._restyle(plot, palette, weight, mark)
        area = QRectF(0, 0, size.width(), max(size.height() - _KEY_HEIGHT, 1))
        if self._view.size() != area.size().toSize():
            self._view.resize(area.size().toSize())
            # A hidden widget is sent no events to lay itself out by.
            self._view.resizeEvent(None)
        for curve, series in zip(self.curves, plot.series, strict=True):
            curve.setData(*thinned(series.x, series.y))
        self._view.setXRange(*plot.x_range, padding=0.005)
        # pyqtgraph drops a tick's number unless half a line of room is left beyond it.
        self._view.setYRange(*plot.y_range, padding=max(0.07, 9 / max(area.height() - 44, 9)))
        self._view.getPlotItem().layout.activate()
        self._view.scene().prepareForPaint()
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        _paint_key(painter, plot, palette, size.width())
        self._view.scene().render(painter, area.translated(0, _KEY_HEIGHT), area)

    def upright_at(self, x: float) -> QLineF:
        """Across the plot as it was last painted."""
        box = self._view.getViewBox()
        across, inside = box.mapViewToScene(QPointF(x, 0)).x(), box.sceneBoundingRect()
        return QLineF(across, inside.top(), across, inside.bottom()).translated(0, _KEY_HEIGHT)

    def _restyle(self, plot: Plot, palette: Palette, weight: float, mark: float) -> None:
        self._view.clear()
        for side in ("left", "bottom"):
            axis = self._view.getAxis(side)
            axis.setZValue(-1000)
            axis.setPen(typeset.colour(palette, "line"), width=weight)
            axis.setTextPen(typeset.colour(palette, "muted"))
            axis.setStyle(tickFont=font("plain", 11), maxTickLevel=0, hideOverlappingLabels=False)
        self._view.getAxis("left").setTickSpacing(levels=[(plot.y_step, 0)] if plot.y_step else None)
        self._view.getAxis("left").setGrid(150)
        self.curves = [
            pg.ScatterPlotItem(
                pen=_pen(series, palette, weight), brush=None, size=mark, antialias=True, useCache=False
            )
            if series.dashes == MARKS
            else pg.PlotCurveItem(pen=_pen(series, palette, weight), antialias=True, connect="finite")
            for series in plot.series
        ]
        for curve in self.curves:
            self._view.addItem(curve)


class ChartRow:
    """Plots side by side."""

    def __init__(self) -> None:
        self.charts: list[Chart] = []
        self._count = self._each = 0

    def paint(self, painter: QPainter, plots: Sequence[Plot], palette: Palette, size: QSize) -> None:
        self.charts += [Chart() for _ in plots[len(self.charts) :]]
        self._count, self._each = len(plots), size.width() // len(plots)
        painter.fillRect(0, 0, size.width(), size.height(), typeset.colour(palette, "paper"))
        for number, (chart, plot) in enumerate(zip(self.charts, plots, strict=False)):
            painter.save()
            painter.translate(number * self._each, 0)
            chart.paint(painter, plot, palette, QSize(self._each, size.height()))
            painter.restore()

    def cursors_at(self, x: float) -> list[QLineF]:
        return [self.charts[n].upright_at(x).translated(n * self._each, 0) for n in range(self._count)]
