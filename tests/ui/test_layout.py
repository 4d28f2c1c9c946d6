"""Every screen, at the smallest size that must hold it whole."""

from collections import Counter

import pytest
from PyQt6.QtGui import QKeySequence
from PyQt6.QtWidgets import (
    QAbstractButton,
    QAbstractSlider,
    QComboBox,
    QLineEdit,
    QScrollArea,
    QScrollBar,
    QSlider,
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


@pytest.mark.parametrize(("workspace", "mode"), SCREENS)
def test_tab_reaches_every_control(lab, workspace, mode):
    lab.press(f"Ctrl+{workspace}")
    lab.press(f"Alt+{mode}")
    controls = lab.window.centralWidget().findChildren((QAbstractButton, QSlider, QComboBox, QLineEdit))
    left = {w.accessibleName() for w in controls if w.isVisible() and w.isEnabled()} - {""}
    for _ in range(2 * len(left)):
        lab.press("Tab")
        stop = lab.window.focusWidget()
        # A row of buttons is one stop, within which the arrows move.
        group = stop.group() if isinstance(stop, QAbstractButton) else None
        left -= {each.accessibleName() for each in (group.buttons() if group else [stop])}
    assert not left


def test_arrows_choose_within_a_row_of_buttons(lab):
    lab.find("Way in: Steps").setFocus()
    lab.press("Right")
    lab.press("Space")
    assert lab.scene.orient.mode == "euler"


def test_when_a_focused_control_goes_away_space_still_plays(lab):
    lab.find("Step 1 angle").setFocus()
    lab.press("Ctrl+2")
    lab.press("Space")
    assert lab.scene.workspace == "compare" and lab.window.player.playing


@pytest.mark.parametrize("workspace", range(1, 8))
def test_no_key_has_two_commands(lab, workspace):
    """Qt would run neither."""
    lab.press(f"Ctrl+{workspace}")
    menus = lab.window.menus()
    keys = [key.toString() for menu in menus for action in menu.actions() for key in action.shortcuts()]
    keys += [QKeySequence.mnemonic(menu.title()).toString() for menu in menus]
    # Presenter mode adds these two.
    assert [key for key, count in Counter([*keys, "B", "Esc"]).items() if count > 1] == []
    for menu in menus:
        letters = Counter(QKeySequence.mnemonic(action.text()).toString() for action in menu.actions())
        assert [key for key, count in letters.items() if key and count > 1] == [], menu.title()
