"""Saving and copying the view."""

from __future__ import annotations

from pathlib import Path
from typing import TYPE_CHECKING

from PyQt6.QtGui import QGuiApplication, QImage
from PyQt6.QtWidgets import QFileDialog

from app.formats.files import write_atomically
from app.render.png import png_bytes

if TYPE_CHECKING:
    from app.ui.window import Window


def _picture(window: Window) -> QImage:
    """At twice the view's size or more, which is sharp on a slide."""
    return window.view.picture(window.view.size() * max(2.0, window.devicePixelRatioF()))


def copy(window: Window) -> None:
    image = _picture(window)
    if clipboard := QGuiApplication.clipboard():
        clipboard.setImage(image)
        window.messages.notice(f"Copied the picture, {image.width()} × {image.height()} pixels.")


def save(window: Window) -> None:
    dialog = QFileDialog(window, "Save picture", "rotation.png", "PNG picture (*.png)")
    dialog.setAcceptMode(QFileDialog.AcceptMode.AcceptSave)
    dialog.setDefaultSuffix("png")
    if dialog.exec():
        path = Path(dialog.selectedFiles()[0])
        write_atomically(path, png_bytes(_picture(window)))
        window.messages.notice(f"Saved {path}.")
    dialog.deleteLater()
