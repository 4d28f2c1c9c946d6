"""Plots as PNG, SVG or CSV."""

from collections.abc import Sequence
from pathlib import Path

from PyQt6.QtCore import QBuffer, QIODevice, QRect, QSize, Qt
from PyQt6.QtGui import QImage, QPainter
from PyQt6.QtSvg import QSvgGenerator
from PyQt6.QtWidgets import QApplication

from app.figure.plots import Plot, csv_text
from app.formats.files import write_atomically
from app.render.export import png_bytes
from app.ui.widgets.plot_view import PlotView

_SIZE = QSize(800, 420)


def save_plots(plots: Sequence[Plot], path: Path) -> None:
    kind = path.suffix.lower()[1:]
    write_atomically(path, csv_text(plots).encode() if kind == "csv" else _drawn(plots, kind))


def _drawn(plots: Sequence[Plot], kind: str) -> bytes:
    view = PlotView("", len(plots))
    view.setAttribute(Qt.WidgetAttribute.WA_DontShowOnScreen)
    view.setFixedSize(_SIZE)
    view.show_plots(lambda: plots)
    view.show()
    # pyqtgraph lays its axes out in events of its own.
    QApplication.sendPostedEvents()
    image, drawing, buffer = QImage(_SIZE * 3, QImage.Format.Format_RGB32), QSvgGenerator(), QBuffer()
    image.setDevicePixelRatio(3)
    buffer.open(QIODevice.OpenModeFlag.WriteOnly)
    drawing.setOutputDevice(buffer)
    drawing.setSize(_SIZE)
    drawing.setViewBox(QRect(0, 0, _SIZE.width(), _SIZE.height()))
    with QPainter(image if kind == "png" else drawing) as painter:
        view.paint_onto(painter)
    view.close()
    return png_bytes(image) if kind == "png" else buffer.data().data()
