import pytest
from PyQt6.QtCore import QSettings, QTimer

from tests.ui.driver import Driver


@pytest.fixture
def settings(tmp_path):
    return QSettings(str(tmp_path / "settings.ini"), QSettings.Format.IniFormat)


@pytest.fixture
def has_gl():
    return True


@pytest.fixture
def lab(qtbot, settings, has_gl):
    """The real window at 1280×720. Any exception in a slot or a paint, or a GL error, fails the test."""
    from app.ui.launch import open_window

    window = open_window(settings, has_gl)
    qtbot.addWidget(window)
    window.setGeometry(0, 0, 1280, 720)
    window.show()
    window.activateWindow()
    qtbot.waitUntil(window.isActiveWindow)
    driver = Driver(window, qtbot)
    driver.rest()
    yield driver
    window.close()
    repeating = [t for t in window.document.findChildren(QTimer) if t.isActive() and not t.isSingleShot()]
    assert not repeating
