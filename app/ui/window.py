"""The main window: controls, the view and readouts, all drawn from one Scene."""

from __future__ import annotations

import importlib
import traceback
from collections.abc import Callable
from functools import partial
from typing import TYPE_CHECKING, NamedTuple

from PyQt6.QtCore import QPoint, QSettings, Qt
from PyQt6.QtGui import QCloseEvent, QDragEnterEvent, QDropEvent, QKeyEvent, QResizeEvent
from PyQt6.QtWidgets import QMainWindow, QMenu, QScrollArea, QWidget

from app.figure.palette import PALETTES, Palette
from app.figure.staged import covered
from app.figure.workspaces import TITLES, cards_of, figure_of
from app.model.errors import InputError
from app.ui import theme
from app.ui.commands import Commands
from app.ui.document import Document
from app.ui.files.clipboard import fill_copy_menu
from app.ui.files.logs import LogOpener
from app.ui.files.memory import Memory
from app.ui.files.paste import Paster
from app.ui.files.store import Store
from app.ui.focus import move_focus
from app.ui.menus import add_workspace_menu, build_menus
from app.ui.page import Page
from app.ui.player import Player
from app.ui.teaching.course import Course
from app.ui.teaching.lesson_bar import LessonBar
from app.ui.teaching.lesson_files import LessonFiles
from app.ui.teaching.menu import display_for, fill_course
from app.ui.view import View
from app.ui.view_bar import ViewBar
from app.ui.widgets.basic import (
    STRETCH,
    Segmented,
    action_button,
    column,
    framed,
    menu_button,
    row,
)
from app.ui.widgets.icons import icon
from app.ui.widgets.message_bar import MessageBar
from app.ui.widgets.transport import Transport

if TYPE_CHECKING:
    from app.ui.files.export_dialog import ExportDialog
    from app.ui.teaching.editor import LessonEditor
    from app.ui.teaching.presenter import Presenter

_CONTROLS_WIDTH, _READOUTS_WIDTH = 312, 319
_NARROW, _LOW = 1150, 640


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
    def __init__(self, settings: QSettings, has_gl: bool) -> None:
        super().__init__()
        self.settings = settings
        self.setAcceptDrops(True)
        # Set by hand: the layout's own minimum would hold the side columns at their widest.
        self.setMinimumSize(940, 480)
        theme.apply(PALETTES.get(str(settings.value("theme"))) or theme.of_system())
        memory = Memory(settings)
        scene, notes = memory.last_scene()
        self.document = Document(scene)
        self.player = Player(self.document)
        self.messages = MessageBar()
        self.messages.notice(" ".join(notes))
        self.document.noticed.connect(self.messages.notice)
        self.view = View(self.document, has_gl)
        self.store, self.paster = Store(self, memory), Paster(self)
        self.logs = LogOpener(self)
        self.course = Course(self)
        self.lessons = LessonFiles(self)
        self.export_dialog: ExportDialog | None = None
        self.lesson_editor: LessonEditor | None = None
        self.presenter: Presenter | None = None
        self.commands = Commands(self, self.player.arrive)
        build_menus(self)
        self._pages: dict[str, _Mounted] = {}
        self._shown_workspace, self._shown_playing = "", False
        self._zoom = 1.0
        self._lay_out()
        self.document.changed.connect(self._refresh)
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
        course = QMenu(self)
        course.aboutToShow.connect(partial(fill_course, self, course))
        lessons = menu_button("Lessons", "The course", course)
        # The menus have these too, so they give way in a narrow window.
        self._spare = (tools[-1], self._unit)
        top_bar = row(
            self._tabs, STRETCH, *tools, self._unit, *buttons("dark"), lessons, *buttons("present", "export")
        )

        self._view_bar = ViewBar(self.document, self.commands, self.store.ask_for_object)
        playing = [self.commands[key] for key in ("start", "back", "play", "forward", "end")]
        self.transport = Transport(self.player, playing)
        self._controls, self._under_view, self._readouts = (
            framed(column(), name) for name in ("controls", "", "readouts")
        )
        self.lesson_bar = LessonBar(self)
        stage = column(
            self.lesson_bar, self._view_bar, self.view, self._under_view, self.transport, spacing=0
        )
        stage.setStretchFactor(self.view, 1)
        middle = row(self._controls, framed(stage, "stage"), self._readouts, spacing=0)
        self._whole = framed(
            whole := column(framed(top_bar, "top-bar", (6, 0, 8, 0)), middle, self.messages, spacing=0)
        )
        whole.setStretchFactor(middle, 1)
        self.setCentralWidget(self._whole)

    @property
    def page(self) -> Page:
        return self._pages[self._shown_workspace].page

    def _mount(self, key: str) -> _Mounted:
        page: Page = importlib.import_module(f"app.ui.{key}.page").create(self.document, self.player)
        holders = (self._controls, self._under_view, self.transport, self._readouts)
        panels = (_scrolling(page.controls), page.under_view, page.beside_timeline, _scrolling(page.readouts))
        for holder, panel in zip(holders, panels, strict=True):
            if (layout := holder.layout()) is not None:
                layout.addWidget(panel)
        for card_key, card_view in page.card_views.items():
            card_view.clicked.connect(partial(self._reveal, card_key))
            card_view.customContextMenuRequested.connect(partial(self._offer_to_copy, card_key, card_view))
        menu = add_workspace_menu(self, TITLES[key])
        page.fill_menu(self.commands, menu)
        return _Mounted(page, panels, menu)

    def _offer_to_copy(self, card_key: str, card_view: QWidget, point: QPoint) -> None:
        menu = QMenu(self)
        menu.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        fill_copy_menu(self, menu, card_key)
        hidden = card_key in self.document.scene.staging.hidden
        menu.addAction(
            "Reveal" if hidden else "Hide, for the class to predict",
            partial(self.course.hide, card_key, not hidden),
        )
        menu.popup(card_view.mapToGlobal(point))

    def _reveal(self, card_key: str) -> None:
        if card_key in self.document.scene.staging.hidden:
            self.course.hide(card_key, False)

    def menus(self) -> list[QMenu]:
        """Those in the bar now, which has one workspace's at a time."""
        bar = self.menuBar()
        return [
            menu
            for action in (bar.actions() if bar else ())
            if action.isVisible() and (menu := action.menu())
        ]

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

    def _refresh(self) -> None:
        scene = self.document.scene
        if scene.workspace != self._shown_workspace:
            self._show_workspace(scene.workspace)
        if self.player.playing != self._shown_playing:
            self._shown_playing = self.player.playing
            self.commands["play"].setIcon(icon("pause" if self.player.playing else "play"))
        self.commands.refresh()
        shown = self.page.presentable(scene)
        figure, presenter = (
            figure_of(shown),
            self.presenter if self.is_presenting else None,
        )
        if not presenter or presenter.screen() is not self.screen():
            self.view.show_figure(figure, self.page.handling)
        self.lesson_bar.refresh()
        # Under a slide's words, a low window has room for the picture or for the plots, not for both.
        self._under_view.setVisible(self.height() >= _LOW or not self.course.lesson or self.is_presenting)
        self._tabs.show_value(scene.workspace)
        self._unit.show_value(scene.unit)
        narrow = self.width() < _NARROW
        for spare in self._spare:
            spare.setVisible(not narrow)
        self._view_bar.refresh(scene, narrow, self.page.shows_object(scene))
        self.transport.show_timeline(scene.state.timeline(), narrow)
        self.setWindowTitle(
            f"{self.store.path.name if self.store.path else TITLES[scene.workspace]} – Rotation Lab"
        )
        self.messages.set_tip(self.page.tip(scene))
        self.page.refresh(scene)
        cards = covered(cards_of(shown) | self.page.extra_cards, scene.staging)
        self.page.show_cards(cards, self._zoom)
        if presenter:
            presenter.present(figure, cards)

    @property
    def is_presenting(self) -> bool:
        return self.presenter is not None and self.presenter.isVisible()

    def present(self) -> None:
        from app.ui.teaching.presenter import Presenter

        self.presenter = self.presenter or Presenter(self)
        self.presenter.start(display_for(self))

    def edit_lesson(self) -> None:
        from app.ui.teaching.editor import LessonEditor

        self.lesson_editor = self.lesson_editor or LessonEditor(self)
        self.lesson_editor.start()

    def greet_once(self) -> None:
        if not self.settings.value("greeted"):
            self.settings.setValue("greeted", "yes")
            self.lesson_bar.greet()

    def set_theme(self, palette: Palette) -> None:
        self.settings.setValue("theme", palette.name)
        theme.apply(palette)
        self.document.announce()

    def show_export_dialog(self) -> None:
        from app.ui.files.export_dialog import ExportDialog

        self.export_dialog = self.export_dialog or ExportDialog(self)
        self.export_dialog.show()
        self.export_dialog.activateWindow()
        self.export_dialog.refresh()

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
        self._controls.setFixedWidth(round(_CONTROLS_WIDTH * max(1 + (self._zoom - 1) * 0.7, 0.97)))
        self._readouts.setFixedWidth(round(_READOUTS_WIDTH * self._zoom))
        self.document.announce()
        super().resizeEvent(event)

    def keyPressEvent(self, event: QKeyEvent | None) -> None:
        if event and event.key() == Qt.Key.Key_Space and not event.isAutoRepeat():
            self.commands["play"].trigger()
        else:
            super().keyPressEvent(event)

    def focusNextPrevChild(self, next: bool) -> bool:
        move_focus(self._whole, next, self.view)
        return True

    def dragEnterEvent(self, event: QDragEnterEvent | None) -> None:
        if event and (data := event.mimeData()) and (data.hasUrls() or data.hasText()):
            # Never the proposed action: a "move" would have the file manager delete the file.
            event.setDropAction(Qt.DropAction.CopyAction)
            event.accept()

    def dropEvent(self, event: QDropEvent | None) -> None:
        if event:
            event.setDropAction(Qt.DropAction.CopyAction)
            event.accept()
            self.paster.take_data(event.mimeData())

    def closeEvent(self, event: QCloseEvent | None) -> None:
        self.player.stop()
        self.store.keep()
        self.lessons.keep()
        self.lessons.cancel()
        for other in filter(None, (self.presenter, self.lesson_editor)):
            other.close()
        self.store.worker.cancel()
        if self.export_dialog:
            if self.export_dialog.job:
                self.export_dialog.reject()
            self.export_dialog.close()
        super().closeEvent(event)
