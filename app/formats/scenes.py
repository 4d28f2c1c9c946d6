"""Scene files, and pictures with a scene inside. See docs/files.md.

A Scene's field names are the file's keys. Renaming one, or changing what it means, needs a new
VERSION and a step in `parse_scene` that brings older files up to it.
"""

import os
from collections.abc import Iterable
from dataclasses import replace
from pathlib import Path

from app.formats import embedded, records
from app.formats.files import reading, write_atomically
from app.formats.text import decode, read_limited
from app.model import limits
from app.model.errors import InputError
from app.model.scene import Scene

FORMAT, VERSION = "rotation-lab-scene", 1
SUFFIXES = (".json", ".png", ".svg")


def _with_object_file(scene: Scene, file: str) -> Scene:
    return replace(scene, own_object=replace(scene.own_object, file=file)) if scene.own_object else scene


def scene_text(scene: Scene) -> str:
    return records.to_json({"format": FORMAT, "version": VERSION, "scene": records.to_data(scene)}) + "\n"


def text_for_picture(scene: Scene) -> str:
    """A picture gets published, so it names the user's mesh but not the folders above it."""
    return scene_text(_with_object_file(scene, scene.own_object.name) if scene.own_object else scene)


def parse_scene(text: str) -> Scene:
    data = records.from_json(text)
    if not isinstance(data, dict) or str(data.get("format")).strip().lower() != FORMAT:
        raise InputError(f"it is no Rotation Lab scene: it lacks “format”: “{FORMAT}”")
    version = records.from_data(int, data.get("version"), "its version")
    if version > VERSION:
        raise InputError(
            f"it is in format version {version}, newer than this release’s {VERSION}; update Rotation Lab"
        )
    if version < 1:
        raise InputError(f"there is no format version {version}")
    return records.from_data(Scene, data.get("scene"), "scene")


def save_scene(scene: Scene, path: Path) -> None:
    """A mesh is named relative to the scene, so that the two can be moved together."""
    if scene.own_object:
        try:
            file = Path(os.path.relpath(scene.own_object.file, path.absolute().parent)).as_posix()
        except ValueError:
            file = scene.own_object.file  # It is on another drive.
        scene = _with_object_file(scene, file)
    write_atomically(path, scene_text(scene).encode())


def open_scene(path: Path, known_files: Iterable[Path] = ()) -> Scene:
    """Its mesh is looked for where the scene says, then beside the scene, then among files known by name."""
    with reading(path) as stream:
        is_png = stream.read(len(embedded.PNG_SIGNATURE)) == embedded.PNG_SIGNATURE
        stream.seek(0)
        if is_png:
            data = embedded.scene_in_png(stream)
        elif path.suffix.lower() == ".svg":
            data = embedded.scene_in_svg(stream)
        elif path.suffix.lower() == ".png":
            raise InputError("it is no PNG picture")
        else:
            data = read_limited(stream, limits.SCENE_BYTES, "it")
        scene = parse_scene(decode(data))
    if scene.own_object is None:
        return scene
    folder, name = path.absolute().parent, scene.own_object.name
    places = [
        folder / scene.own_object.file,
        folder / name,
        *(file for file in known_files if file.name == name),
    ]
    return _with_object_file(scene, os.path.normpath(next(filter(os.path.isfile, places), places[0])))
