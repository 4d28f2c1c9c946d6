import os

import pytest
from hypothesis import settings

from scripts.virtual_display import start_virtual_display

os.environ["PYOPENGL_ERROR_CHECKING"] = "1"
settings.register_profile("seeded", derandomize=True, deadline=None, database=None, max_examples=150)
settings.load_profile("seeded")


@pytest.fixture(scope="session")
def qapp():
    """Qt on a display of its own, with a real OpenGL context whose every call is checked."""
    from PyQt6.QtCore import Qt
    from PyQt6.QtWidgets import QApplication

    from app.render import gl_setup

    start_virtual_display()
    gl_setup.prepare()
    QApplication.setAttribute(Qt.ApplicationAttribute.AA_DontUseNativeDialogs)
    return QApplication(["rotation-lab"])


@pytest.fixture(autouse=True)
def private_home(tmp_path, monkeypatch):
    """No test, and no process that it starts, touches the user's own settings."""
    for name in ("XDG_CONFIG_HOME", "XDG_CACHE_HOME", "XDG_DATA_HOME", "XDG_STATE_HOME"):
        monkeypatch.setenv(name, str(tmp_path / "home"))
