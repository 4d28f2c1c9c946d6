"""Starts Qt and opens the window."""

import gc
import signal
import sys
import traceback
from collections.abc import Sequence
from types import TracebackType

from PyQt6.QtCore import QSettings, QSize
from PyQt6.QtGui import QIcon
from PyQt6.QtWidgets import QApplication

from app.assets import ASSETS
from app.model.errors import InputError
from app.model.scene import Scene
from app.ui.window import Window


def open_window(scene: Scene, notes: Sequence[str] = (), settings: QSettings | None = None) -> Window:
    QApplication.setStyle("Fusion")
    QApplication.setWindowIcon(QIcon(str(ASSETS / "icons" / "rotation-lab.svg")))
    if settings is None:
        settings = QSettings(
            QSettings.Format.IniFormat, QSettings.Scope.UserScope, "rotation-lab", "settings"
        )
    window = Window(scene, settings)
    screen = window.screen()
    room = screen.availableSize() if screen else QSize(1280, 720)
    window.resize(room.boundedTo(QSize(1280, 800).expandedTo(room * 0.8)))
    window.show()
    # Later collections then skip all that the libraries made while loading, and so miss no frame.
    gc.freeze()
    if notes:
        window.messages.notice(" ".join(notes))
    return window


def report_exceptions_in(window: Window) -> None:
    """Without a hook, PyQt aborts on any exception that leaves a slot."""

    def hook(kind: type[BaseException], error: BaseException, trace: TracebackType | None) -> None:
        if not isinstance(error, InputError) and sys.stderr:
            traceback.print_exception(error)
        window.report(error)

    sys.excepthook = hook


def run(scene: Scene, notes: Sequence[str]) -> int:
    window = open_window(scene, notes)
    report_exceptions_in(window)
    # Python would see Ctrl+C only at the next event, and an idle window has none.
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    return QApplication.exec()
