"""What the command line and a drop can name: a rotation, a scene, a picture, a mesh or a text file."""

import os
from collections.abc import Iterable
from dataclasses import replace
from pathlib import Path

from app.formats import meshes, scenes
from app.formats.files import reading
from app.formats.notation import parse_rotation
from app.formats.reading import Reading
from app.formats.text import decode, read_limited
from app.model import limits, objects
from app.model.chain import Chain
from app.model.errors import InputError
from app.model.objects import OwnObject
from app.model.scene import Scene

TEXT_SUFFIXES = (".txt", ".csv", ".tsv", ".tex")
SUFFIXES = (*scenes.SUFFIXES, *meshes.SUFFIXES, *TEXT_SUFFIXES)


def names_a_file(source: str) -> bool:
    """Also for one that is missing, whose refusal should then speak of the file."""
    return os.path.exists(source) or source.lower().endswith(SUFFIXES)  # noqa: PTH110 - Path's raises on long text


def is_mesh(path: Path) -> bool:
    return path.suffix.lower() in meshes.SUFFIXES


def with_rotation(scene: Scene, rotation: Reading) -> tuple[Scene, list[str]]:
    if rotation.dimension == 3:
        turned = replace(scene, workspace="orient", orient=scene.orient.with_input(rotation.input))
    else:
        assert isinstance(rotation.input, Chain)
        state = scene.dimensions.in_dimension(rotation.dimension).with_chain(rotation.input)
        turned = replace(scene, workspace="dimensions", dimensions=replace(state, together=False))
    return turned, [f"Read as {rotation.understood}.", *rotation.notes]


def text_of(path: Path) -> str:
    with reading(path) as stream:
        if path.suffix.lower() not in ("", *TEXT_SUFFIXES):
            raise InputError(f"it is none of {', '.join(SUFFIXES)}")
        return decode(read_limited(stream, limits.TEXT_BYTES, "it"))


def with_mesh(scene: Scene, path: Path) -> tuple[Scene, list[str]]:
    own = OwnObject.of(path.absolute())
    mesh, notes = meshes.load_mesh(path)
    objects.keep(own.file, mesh)
    return scene.with_own_object(own), notes


def scene_from(source: str, known_files: Iterable[Path] = ()) -> tuple[Scene, list[str]]:
    """A scene's own mesh is not read here; see `missing_mesh`."""
    path = Path(source)
    if not names_a_file(source):
        return with_rotation(Scene(), parse_rotation(source))
    if is_mesh(path):
        return with_mesh(Scene(), path)
    if path.suffix.lower() in scenes.SUFFIXES:
        return scenes.open_scene(path, known_files), []
    return with_rotation(Scene(), parse_rotation(text_of(path)))


def missing_mesh(scene: Scene) -> Path | None:
    """The file that must be read before this scene's object can be drawn."""
    own = scene.own_object
    return Path(own.file) if scene.object_name == "own" and own and not objects.is_loaded(own.file) else None


def stand_in_note(error: Exception) -> str:
    return f"{error} The aeroplane stands in for it."
