"""Reads meshes beside the UI thread."""

import threading
from collections.abc import Callable
from concurrent.futures import Future
from pathlib import Path

from PyQt6.QtCore import QObject

from app.formats.meshes import load_mesh
from app.model import objects
from app.model.errors import InputError
from app.model.mesh import Mesh
from app.render.timers import one_shot

_POLL_MS = 30
Loaded = Future[tuple[Mesh, list[str]]]


class MeshLoader:
    """Only the latest request is answered."""

    def __init__(self, owner: QObject) -> None:
        self._request: (
            tuple[Path, Loaded, Callable[[list[str]], None], Callable[[InputError], None]] | None
        ) = None
        self._poll = one_shot(owner, _POLL_MS, self._look)

    @property
    def is_busy(self) -> bool:
        return self._request is not None

    def load(
        self, path: Path, on_loaded: Callable[[list[str]], None], on_refused: Callable[[InputError], None]
    ) -> None:
        result: Loaded = Future()

        def work() -> None:
            try:
                result.set_result(load_mesh(path))
            except Exception as error:
                result.set_exception(error)

        self._request = path, result, on_loaded, on_refused
        # A daemon, so that closing the window does not wait for a large file.
        threading.Thread(target=work, daemon=True).start()
        self._poll.start()

    def _look(self) -> None:
        if self._request is None:
            return
        path, result, on_loaded, on_refused = self._request
        if not result.done():
            self._poll.start()
            return
        self._request = None
        try:
            mesh, notes = result.result()
        except InputError as error:
            on_refused(error)
        else:
            objects.keep(str(path), mesh)
            on_loaded(notes)
