"""What a workspace gives to the window."""

from collections.abc import Mapping

from PyQt6.QtWidgets import QMenu, QWidget

from app.figure.cards import Card
from app.model.scene import Scene
from app.ui.commands import Commands
from app.ui.document import Document
from app.ui.player import Player
from app.ui.view import Handling
from app.ui.widgets.card_view import CardView


class Page:
    """A workspace's folder has a module `page`, whose `create` makes one of these."""

    controls: QWidget
    readouts: QWidget
    under_view: QWidget

    def __init__(self, document: Document, player: Player) -> None:
        self.document, self.player = document, player
        self.card_views: dict[str, CardView] = {}
        self.beside_timeline = QWidget()
        self.handling: Handling | None = None

    def fill_menu(self, commands: Commands, menu: QMenu) -> None:
        """Add the commands that belong to this workspace alone."""
        raise NotImplementedError

    def tip(self, scene: Scene) -> str:
        """One line on what to try."""
        raise NotImplementedError

    def refresh(self, scene: Scene) -> None:
        """Make the controls show the scene."""
        raise NotImplementedError

    def show_cards(self, cards: Mapping[str, Card], zoom: float) -> None:
        for key, view in self.card_views.items():
            view.setVisible(key in cards)
            if key in cards:
                view.show_card(cards[key], zoom)
