"""The left of the window while a slide is on: its task and its own controls, in place of the page's."""

from collections.abc import Mapping

from PyQt6.QtCore import Qt
from PyQt6.QtWidgets import QWIDGETSIZE_MAX, QFrame, QGridLayout, QScrollArea, QWidget

from rotation_lab.figure.cards import Card
from rotation_lab.figure.plots import Plots
from rotation_lab.render.timers import one_shot
from rotation_lab.scene.staging import PLOT
from rotation_lab.scene.views import TIMELINE
from rotation_lab.widgets import theme
from rotation_lab.widgets.basic import STRETCH, button, check_box, column, framed, row
from rotation_lab.widgets.chain_editor import StepList
from rotation_lab.widgets.key_names import with_native_keys
from rotation_lab.window.document import Document
from rotation_lab.window.pages import Pages
from rotation_lab.window.teaching.course import Course
from rotation_lab.window.teaching.mirrors import MirrorGrid
from rotation_lab.window.teaching.picks import Picks
from rotation_lab.window.teaching.task_view import TaskView

# Above a whole page of controls, the task takes at most this share of the height.
_SHARE = 0.5
# An explanation is scrolled into sight once it has been laid out.
_LAID_OUT_MS = 120


class SlidePanel(QFrame):
    def __init__(self, document: Document, course: Course, pages: Pages, picks: Picks) -> None:
        super().__init__()
        self._document, self._course, self._pages, self._picks = document, course, pages, picks
        self._wants_all = self._was_explained = False
        self._zoom = 1.0
        self._at_first: tuple[object, set[str]] = None, set()
        self.task = TaskView(document, course.tasks, is_wide=False)
        grid = QGridLayout()
        grid.setVerticalSpacing(8)
        self._mirrors = MirrorGrid(grid, with_fields=True)
        self._mirror_box = framed(grid, margins=(3, 0, 3, 0))
        self._explain = button("Explain", "Show the answer and why it is so (V)", course.tasks.explain)
        self._next = button("Next slide", "Go on (Alt+Right)", course.go_on)
        buttons = row(self._explain, STRETCH, self._next)
        buttons.setContentsMargins(3, 0, 3, 0)
        parts = column(self.task, self._mirror_box, self.task.outcome, buttons, STRETCH, spacing=12)
        self._content = framed(parts, margins=(9, 10, 9, 10))
        self._scroll = QScrollArea()
        self._scroll.setWidget(self._content)
        self._scroll.setWidgetResizable(True)
        self._scroll.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self._scroll.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self._seek_outcome = one_shot(
            self, _LAID_OUT_MS, lambda: self._scroll.ensureWidgetVisible(self.task.outcome, 0, 0)
        )
        self._all = check_box("All controls and readouts", "Show what the slide leaves out", self.show_all)
        self._switch = framed(row(self._all), "section", (12, 6, 12, 6))
        self.setLayout(column(self._scroll, self._switch, spacing=0))

    def show_all(self, wanted: bool) -> None:
        self._wants_all = wanted
        self._document.announce()

    @property
    def _is_focused(self) -> bool:
        """A slide has picked nothing in the other workspaces, so those stay whole."""
        slide = self._course.slide
        return bool(slide and slide.scene.workspace == self._document.scene.workspace and not self._wants_all)

    def refresh(self, page_controls: QWidget) -> None:
        """After the page has refreshed the controls that are mirrored here."""
        course, is_focused = self._course, self._is_focused
        sources = self._picks.sources() if is_focused else {}
        chosen = self._picks.controls(sources).chosen if is_focused else []
        names = [each for each in chosen if each != TIMELINE]
        # A page with no usual sliders is worked by other means, which the slide has not ruled out.
        stands_in = is_focused and bool(names or self._document.scene.picks.controls is not None)
        page_controls.setVisible(not stands_in)
        self.setVisible(course.slide is not None)
        self._mirrors.show([sources[name] for name in names], theme.zoom(), per_row=1)
        if course.slide is None:
            return
        if stands_in:
            self._lay_out_steps(page_controls)
        if self._zoom != theme.zoom():
            self._zoom = theme.zoom()
            self.setStyleSheet(theme.enlarged_type())
        self._mirror_box.setVisible(bool(names))
        # In another workspace the slide leaves nothing out.
        self._switch.setVisible(course.slide.scene.workspace == self._document.scene.workspace)
        self._all.setChecked(self._wants_all)
        self._show_task()
        if stands_in:
            self.setMinimumHeight(0)
            self.setMaximumHeight(QWIDGETSIZE_MAX)
        elif holder := self.parentWidget():
            wanted = self._content.heightForWidth(self.width()) + self._switch.sizeHint().height() + 2
            self.setFixedHeight(min(max(wanted, 80), round(_SHARE * holder.height())))

    def _show_task(self) -> None:
        course, tasks = self._course, self._course.tasks
        self.task.refresh(tasks.text(), theme.scaled(14))
        self._explain.setVisible(tasks.can_explain)
        is_last = not course.can_go(1)
        self._next.setVisible(course.next_lesson is not None if is_last else tasks.is_explained)
        if (words := "Next lesson" if is_last else "Next slide") != self._next.text():
            self._next.setText(words)
            self._next.setAccessibleName(words)
        following = course.next_lesson
        go_on = with_native_keys("Go on (Alt+Right)")
        self._next.setToolTip(f"Open “{following.title}”" if is_last and following else go_on)
        if tasks.is_explained and not self._was_explained:
            self._seek_outcome.start()
        self._was_explained = tasks.is_explained

    def _lay_out_steps(self, page_controls: QWidget) -> None:
        """A list of steps makes only the rows that it has room for, and out of sight nothing gives it any."""
        for steps in page_controls.findChildren(StepList):
            if steps.height() < (height := min(steps.sizeHint().height(), steps.maximumHeight())):
                steps.resize(steps.width(), height)
                self._document.announce()

    def own_readouts(
        self, cards: Mapping[str, Card], plots: Plots | None
    ) -> tuple[Mapping[str, Card], Plots | None]:
        if not self._is_focused:
            return cards, plots
        offered, chosen = self._picks.readouts(cards, bool(plots))
        visit = self._course.tasks.visit, self._course.slide
        if visit != self._at_first[0] or self._course.is_arriving:
            self._at_first = None if self._course.is_arriving else visit, set(offered)
        # What was not on offer when the slide opened, such as a working, has been asked for since.
        keys = {*chosen, *(offered.keys() - self._at_first[1])}
        return {key: card for key, card in cards.items() if key in keys}, plots if PLOT in keys else None

    def leaves_empty(self, readouts: QWidget, cards: Mapping[str, Card]) -> bool:
        views = self._pages.current.card_views
        return self._is_focused and not any(
            readouts.isAncestorOf(views[key])  # type: ignore[arg-type]
            for key in cards
            if key in views
        )
