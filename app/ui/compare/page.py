"""Puts the Compare workspace together."""

from dataclasses import replace
from functools import lru_cache, partial

from PyQt6.QtWidgets import QMenu

from app.figure.compare import speed_plot
from app.model.compare import Compare, Topic
from app.model.scene import Scene
from app.ui.commands import Commands
from app.ui.compare.journey_panel import JourneyPanel
from app.ui.document import Document, Part
from app.ui.page import Page
from app.ui.player import Player
from app.ui.widgets.basic import STRETCH, Segmented, check_box, column, framed, show_only
from app.ui.widgets.card_view import CardView
from app.ui.widgets.chain_editor import ChainEditor
from app.ui.widgets.plot_view import PlotView

_TOPICS: dict[Topic, str] = {"paths": "A to B", "order": "Order", "frames": "Body or space"}
_TIPS: dict[Topic, str] = {
    "paths": "Both bodies go from A to B, and the trails show where their noses pass. Space plays.",
    "order": "The same steps, first in order and then in reverse. Space plays both.",
    "frames": "The same steps about the body’s own axes and about the fixed ones. Try reversing the order.",
}
_CARDS = {
    "apart": "Angle between",
    "paths": "Paths",
    "matrix-0": "First matrix",
    "matrix-1": "Second matrix",
    "quaternions": "Quaternions",
}
_cached_speed_plot = lru_cache(maxsize=1)(speed_plot)


class ComparePage(Page):
    def __init__(self, document: Document, player: Player) -> None:
        super().__init__(document, player)
        compare = self._compare = Part[Compare](document, "compare")
        self._topic = Segmented("Comparison", _TOPICS, lambda topic: compare.set(topic=topic))
        self._reverse = check_box(
            "Reverse the order about space axes",
            "Then the second body arrives just where the first does",
            lambda reverse: compare.set(reverse_in_space=reverse),
        )
        either_frame = {("body", axis): f"axis {axis}" for axis in "xyz"}
        self._panels: dict[str, JourneyPanel | ChainEditor] = {
            "paths": JourneyPanel(document),
            "order": ChainEditor(Part(document, "compare", "order")),
            "frames": ChainEditor(Part(document, "compare", "frames"), either_frame),
        }
        layout = column(self._topic, self._reverse, *self._panels.values(), spacing=8)
        self.controls = framed(layout, margins=(8, 8, 8, 6))

        self.card_views = {key: CardView(name) for key, name in _CARDS.items()}
        self.readouts = framed(column(*self.card_views.values(), STRETCH, spacing=0))
        self.card_views["formulas"] = CardView("Products", background="paper")
        self._plot = PlotView("Angular speed", 1)
        self.under_view = framed(column(self.card_views["formulas"], self._plot))
        self.beside_timeline = self._layout = Segmented(
            "Layout",
            {False: "Side by side", True: "Overlaid"},
            lambda on: compare.set(overlaid=on),
            small=True,
        )

    def fill_menu(self, commands: Commands, menu: QMenu) -> None:
        add, compare = partial(commands.add, menu), self._compare
        for number, (topic, title) in enumerate(_TOPICS.items(), start=1):
            add(f"topic-{topic}", title, partial(compare.set, topic=topic), f"Alt+{number}")
        menu.addSeparator()
        add(
            "overlaid",
            "&Overlaid",
            lambda: compare.set(overlaid=not compare.value.overlaid),
            "V",
            checked=lambda: compare.value.overlaid,
        )

    def tip(self, scene: Scene) -> str:
        return _TIPS[scene.compare.topic]

    def refresh(self, scene: Scene) -> None:
        compare = scene.compare
        self._topic.show_value(compare.topic)
        self._layout.show_value(compare.overlaid)
        self._reverse.setVisible(compare.topic == "frames")
        self._reverse.setChecked(compare.reverse_in_space)
        self._panels[compare.topic].refresh()
        show_only(self._panels[compare.topic], self._panels.values())
        self._plot.setVisible(compare.topic == "paths")
        if compare.topic == "paths":
            whole = replace(compare.paths, position=None)
            self._plot.show_plots(lambda: [_cached_speed_plot(whole, scene.unit)], compare.paths.progress)


create = ComparePage
