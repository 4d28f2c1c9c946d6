"""The main window: controls, the view and readouts, all drawn from one Scene."""

import importlib
import traceback
from collections.abc import Callable
from typing import NamedTuple

from PyQt6.QtCore import QSettings, Qt
from PyQt6.QtGui import QCloseEvent, QKeyEvent, QResizeEvent
from PyQt6.QtWidgets import QMainWindow, QMenu, QScrollArea, QWidget

from app.figure.palette import PALETTES, Palette
from app.figure.workspaces import TITLES, cards_of, figure_of
from app.model.errors import InputError
from app.model.scene import OBJECTS, Scene
from app.ui import theme
from app.ui.commands import Commands
from app.ui.document import Document
from app.ui.menus import LAYERS, add_workspace_menu, build_menus
from app.ui.page import Page
from app.ui.player import Player
from app.ui.view import View
from app.ui.widgets.basic import (
    STRETCH,
    Choice,
    Segmented,
    action_button,
    column,
    framed,
    label,
    menu_button,
    row,
)
from app.ui.widgets.icons import icon
from app.ui.widgets.message_bar import MessageBar
from app.ui.widgets.transport import Transport

_CONTROLS_WIDTH, _READOUTS_WIDTH = 312, 319


class _Mounted(NamedTuple):
    page: Page
    panels: tuple[QWidget, ...]
    menu: QMenu


def _scrolling(content: QWidget) -> QScrollArea:
    area = QScrollArea()
    area.setWidget(content)
    area.setWidgetResizable(True)
    area.setFocusPolicy(Qt.FocusPolicy.NoFocus)
    area.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
    return area


class Window(QMainWindow):
    def __init__(self, scene: Scene, settings: QSettings) -> None:
        super().__init__()
        self.settings = settings
        theme.apply(PALETTES.get(str(settings.value("theme"))) or theme.of_system())
        self.document = Document(scene)
        self.player = Player(self.document)
        self.view = View(self.document)
        self.messages = MessageBar()
        self.commands = Commands(self)
        build_menus(self)
        self._pages: dict[str, _Mounted] = {}
        self._shown_workspace, self._shown_playing = "", False
        self._zoom = 1.0
        self._lay_out()
        self.document.changed.connect(self._refresh)
        self.document.noticed.connect(self.messages.notice)
        self._refresh()
        self.view.setFocus()

    def _lay_out(self) -> None:
        def buttons(*keys: str) -> list[QWidget]:
            return [action_button(self.commands[key]) for key in keys]

        def setter(field: str) -> Callable[[object], None]:
            return lambda value: self.document.set(**{field: value})

        self._tabs = Segmented("Workspace", TITLES, setter("workspace"), look="tabs")
        self._unit = Segmented("Angle unit", {"deg": "Degrees", "rad": "Radians"}, setter("unit"), small=True)
        self._unit.setFixedHeight(25)
        tools = buttons("undo", "redo", "reset")
        top_bar = row(self._tabs, STRETCH, *tools, self._unit, *buttons("dark", "save-picture"))

        self._object = Choice("Object", {name: name.capitalize() for name in OBJECTS}, setter("object_name"))
        layers = QMenu(self)
        layers.addActions(self.commands[f"layer-{name}"] for name in LAYERS)
        cameras = row(*buttons("home", "along-x", "along-y", "along-z", "orthographic"), spacing=1)
        view_bar = row(
            self._object,
            menu_button("Show", "Layers of the picture", layers),
            STRETCH,
            label("View", "remark"),
            cameras,
        )

        playing = [self.commands[key] for key in ("start", "back", "play", "forward", "end")]
        self._transport = Transport(self.player, playing)
        self._controls, self._under_view, self._readouts = (
            framed(column(), name) for name in ("controls", "", "readouts")
        )
        stage = column(
            framed(view_bar, margins=(10, 5, 8, 1)), self.view, self._under_view, self._transport, spacing=0
        )
        stage.setStretchFactor(self.view, 1)
        middle = row(self._controls, framed(stage, "stage"), self._readouts, spacing=0)
        whole = column(framed(top_bar, "top-bar", (6, 0, 8, 0)), middle, self.messages, spacing=0)
        whole.setStretchFactor(middle, 1)
        self.setCentralWidget(framed(whole))

    @property
    def page(self) -> Page:
        return self._pages[self._shown_workspace].page

    def _mount(self, key: str) -> _Mounted:
        page: Page = importlib.import_module(f"app.ui.{key}.page").create(self.document, self.player)
        holders = (self._controls, self._under_view, self._transport, self._readouts)
        panels = (_scrolling(page.controls), page.under_view, page.beside_timeline, _scrolling(page.readouts))
        for holder, panel in zip(holders, panels, strict=True):
            if (layout := holder.layout()) is not None:
                layout.addWidget(panel)
        menu = add_workspace_menu(self, TITLES[key])
        page.fill_menu(self.commands, menu)
        return _Mounted(page, panels, menu)

    def _show_workspace(self, key: str) -> None:
        if key not in self._pages:
            self._pages[key] = self._mount(key)
        # The leaving page goes first, or the window would for a moment need room for both.
        for name, (_, panels, menu) in sorted(self._pages.items(), key=lambda entry: entry[0] == key):
            for part in (*panels, menu.menuAction()):
                if part:
                    part.setVisible(name == key)
            menu.setEnabled(name == key)
        self._shown_workspace = key
        self.setWindowTitle(f"{TITLES[key]} – Rotation Lab")

    def _refresh(self) -> None:
        scene = self.document.scene
        if scene.workspace != self._shown_workspace:
            self._show_workspace(scene.workspace)
        if self.player.playing != self._shown_playing:
            self._shown_playing = self.player.playing
            self.commands["play"].setIcon(icon("pause" if self.player.playing else "play"))
        self.commands.refresh()
        self.view.show_figure(figure_of(scene), self.page.handling)
        self._tabs.show_value(scene.workspace)
        self._unit.show_value(scene.unit)
        self._object.show_value(scene.object_name)
        self._transport.show_timeline(scene.state.timeline())
        self.messages.set_tip(self.page.tip(scene))
        self.page.refresh(scene)
        self.page.show_cards(cards_of(scene), self._zoom)

    def set_theme(self, palette: Palette) -> None:
        self.settings.setValue("theme", palette.name)
        theme.apply(palette)
        self.document.announce()

    def report(self, error: BaseException) -> None:
        """Show an exception that nothing caught, and carry on."""
        if isinstance(error, InputError):
            self.messages.error(str(error))
            # The control that was refused goes back to showing the scene.
            self.document.announce()
        else:
            self.player.stop()
            message = f"Something went wrong, but your scene is safe. {type(error).__name__}: {error}"
            self.messages.error(message, "".join(traceback.format_exception(error)))

    def resizeEvent(self, event: QResizeEvent | None) -> None:
        # On a large screen the readouts grow too, and the view still keeps half the width.
        self._zoom = min(max(self.width() / 1280, 0.85), max(self.height() / 720, 1.0), 1.4)
        self._controls.setFixedWidth(round(_CONTROLS_WIDTH * max(1 + (self._zoom - 1) * 0.7, 1.0)))
        self._readouts.setFixedWidth(round(_READOUTS_WIDTH * self._zoom))
        self.document.announce()
        super().resizeEvent(event)

    def keyPressEvent(self, event: QKeyEvent | None) -> None:
        if event and event.key() == Qt.Key.Key_Space and not event.isAutoRepeat():
            self.commands["play"].trigger()
        else:
            super().keyPressEvent(event)

    def closeEvent(self, event: QCloseEvent | None) -> None:
        self.player.stop()
        super().closeEvent(event)
