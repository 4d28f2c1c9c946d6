"""What the app remembers between starts: the last scene, recent files and the last folder."""

from contextlib import suppress
from pathlib import Path

from PyQt6.QtCore import QSettings, QStandardPaths

from app.formats.scenes import open_scene, save_scene
from app.model.errors import InputError
from app.model.scene import Scene

_RECENT = 10


class Memory:
    def __init__(self, settings: QSettings) -> None:
        self._settings = settings
        self._last_scene = Path(settings.fileName()).with_name("last-scene.json")

    def last_scene(self) -> tuple[Scene, list[str]]:
        if not self._last_scene.exists():
            return Scene(), []
        try:
            return open_scene(self._last_scene), []
        except InputError as error:
            # It may be a newer release's, so the next save must not replace it.
            aside = self._last_scene.with_name("last-scene.unread.json")
            with suppress(OSError):
                self._last_scene.replace(aside)
            return Scene(), [f"{error} It is kept as {aside}."]

    def keep_scene(self, scene: Scene) -> None:
        with suppress(OSError):
            self._last_scene.parent.mkdir(parents=True, exist_ok=True)
        save_scene(scene, self._last_scene)

    @property
    def recent(self) -> list[Path]:
        # A list of one comes back from an INI file as plain text.
        value = self._settings.value("recent")
        return [Path(each) for each in ([value] if isinstance(value, str) else value or []) if each]

    def used(self, path: Path) -> None:
        paths = dict.fromkeys([path.absolute(), *self.recent])
        self._settings.setValue("recent", [str(each) for each in paths][:_RECENT])

    def forget_recent(self) -> None:
        self._settings.remove("recent")

    @property
    def folder(self) -> Path:
        return next((path.parent for path in self.recent if path.parent.is_dir()), Path.home())

    @property
    def screenshot_folder(self) -> Path:
        pictures = Path(QStandardPaths.writableLocation(QStandardPaths.StandardLocation.PicturesLocation))
        return pictures if pictures.is_dir() else Path.home()
