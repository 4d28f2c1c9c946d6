"""Every screen, at the smallest size that must hold it whole."""

import pytest
from PyQt6.QtWidgets import (
    QAbstractButton,
    QAbstractSlider,
    QComboBox,
    QLineEdit,
    QScrollArea,
    QScrollBar,
    QSpinBox,
    QWidget,
)

SCREENS = [
    (n, mode) for n, modes in enumerate(("123", "123", "12345", "24", "12", "1", "123"), 1) for mode in modes
]


@pytest.mark.parametrize(("workspace", "mode"), SCREENS)
def test_everything_fits_1280_by_720_and_has_a_name(lab, workspace, mode):
    lab.press(f"Ctrl+{workspace}")
    lab.press(f"Alt+{mode}")
    if workspace == 1:
        lab.click("Point P", (8, 8))
    lab.rest()
    assert (lab.window.width(), lab.window.height()) == (1280, 720)
    assert lab.window.view.width() >= 640
    for area in lab.window.findChildren(QScrollArea):
        assert not area.isVisible() or area.widget().size() == area.size()
    for widget in lab.window.centralWidget().findChildren(QWidget):
        is_control = isinstance(widget, QAbstractButton | QAbstractSlider | QComboBox | QLineEdit)
        if (
            is_control
            and widget.isVisible()
            and not isinstance(widget, QScrollBar)
            and not isinstance(widget.parent(), QSpinBox)
        ):
            assert widget.accessibleName()
            assert widget.visibleRegion().boundingRect() == widget.rect(), widget.accessibleName()
