"""Draws what is a small picture already: shadows and labels."""

from collections.abc import Sequence
from struct import Struct

import numpy as np
from PyQt6.QtGui import QImage

from rotation_lab.figure.palette import Palette
from rotation_lab.figure.projection import Box
from rotation_lab.figure.shadow import CELLS, Shade
from rotation_lab.render import gl
from rotation_lab.render.gl_program import Program, Vertices, unbind
from rotation_lab.render.labels import Sprite

_TWO_TRIANGLES = Struct("24f")
_WHOLE = Box(0, 0, 1, 1)


class _Sheet:
    """A texture of premultiplied RGBA, and the program that draws parts of it."""

    def __init__(self, program: Program, between_pixels: int) -> None:
        self._program, self._vertices = program, Vertices((2, 2))
        self._texture = gl.new_name(gl.glGenTextures)
        self.size = (0, 0)
        gl.glBindTexture(gl.GL_TEXTURE_2D, self._texture)
        for setting in (gl.GL_TEXTURE_MIN_FILTER, gl.GL_TEXTURE_MAG_FILTER):
            gl.glTexParameteri(gl.GL_TEXTURE_2D, setting, between_pixels)
        for setting in (gl.GL_TEXTURE_WRAP_S, gl.GL_TEXTURE_WRAP_T):
            gl.glTexParameteri(gl.GL_TEXTURE_2D, setting, gl.GL_CLAMP_TO_EDGE)

    def bind(self, size: tuple[int, int]) -> None:
        """A new size loses what was on it."""
        gl.glActiveTexture(gl.GL_TEXTURE0)
        gl.glBindTexture(gl.GL_TEXTURE_2D, self._texture)
        if size != self.size:
            self.size = size
            gl.glTexImage2D(gl.GL_TEXTURE_2D, 0, gl.GL_RGBA, *size, 0, gl.GL_RGBA, gl.GL_UNSIGNED_BYTE, None)

    def put(self, left: int, top: int, width: int, height: int, pixels: bytes) -> None:
        gl.glTexSubImage2D(
            gl.GL_TEXTURE_2D, 0, left, top, width, height, gl.GL_RGBA, gl.GL_UNSIGNED_BYTE, pixels
        )

    def draw(self, rectangles: Sequence[bytes]) -> None:
        self._program.use()
        gl.glDrawArrays(gl.GL_TRIANGLES, 0, self._vertices.refill(b"".join(rectangles)))
        gl.glBindTexture(gl.GL_TEXTURE_2D, 0)


def _rectangle(box: Sequence[float], viewport: Box, part: Box) -> bytes:
    """The corners that stretch a part of a sheet, given in shares of its sides, over a box of pixels."""
    (x, y, width, height), across, down = box, 2 / viewport.width, -2 / viewport.height
    left, top = (x - viewport.left) * across - 1, (y - viewport.top) * down + 1
    right, foot = left + width * across, top + height * down
    u, v, last_u, last_v = part.left, part.top, part.left + part.width, part.top + part.height
    diagonal = (right, top, last_u, v, left, foot, u, last_v)
    return _TWO_TRIANGLES.pack(left, top, u, v, *diagonal, *diagonal, right, foot, last_u, last_v)


class ShadowPass:
    def __init__(self, picture: Program) -> None:
        self._sheet = _Sheet(picture, gl.GL_LINEAR)
        self._black = np.zeros((CELLS, CELLS, 4), np.uint8)

    def draw(self, shade: Shade, viewport: Box, palette: Palette) -> None:
        self._black[..., 3] = shade.depth * palette.shadow + 0.5
        self._sheet.bind((CELLS, CELLS))
        self._sheet.put(0, 0, CELLS, CELLS, self._black.tobytes())
        gl.glDisable(gl.GL_DEPTH_TEST)
        self._sheet.draw([_rectangle(shade.box, viewport, _WHOLE)])
        gl.glEnable(gl.GL_DEPTH_TEST)


class LabelPass:
    """Keeps the labels in rows on a sheet as large as the view, and draws them all in one call."""

    def __init__(self, picture: Program) -> None:
        self._sheet = _Sheet(picture, gl.GL_NEAREST)
        self._parts: dict[int, Box] = {}
        self._left = self._top = self._foot = 0

    def load(self, sprites: Sequence[Sprite], width: int, height: int) -> bool:
        """Says whether they fit. Call it before drawing: an upload waits for whatever has been drawn."""
        if (width, height) != self._sheet.size:
            self._empty()
        self._sheet.bind((width, height))
        if all(self._keep(each.image) for each in sprites):
            return True
        self._empty()
        return all(self._keep(each.image) for each in sprites)

    def draw(self, sprites: Sequence[Sprite]) -> None:
        view = Box(0, 0, *self._sheet.size)
        gl.glViewport(*view)
        self._sheet.bind(self._sheet.size)
        self._sheet.draw(
            [
                _rectangle((left, top, image.width(), image.height()), view, self._parts[image.cacheKey()])
                for left, top, image in sprites
            ]
        )
        unbind()

    def _empty(self) -> None:
        self._parts.clear()
        self._left = self._top = self._foot = 0

    def _keep(self, image: QImage) -> bool:
        """Puts a new image after the last, and says whether it has a place."""
        if image.cacheKey() in self._parts:
            return True
        (across, down), width, height = self._sheet.size, image.width(), image.height()
        if self._left + width > across:
            self._left, self._top = 0, self._foot
        if width > across or self._top + height > down:
            return False
        rgba = image.convertToFormat(QImage.Format.Format_RGBA8888_Premultiplied)
        pixels = rgba.constBits()
        assert pixels is not None
        self._sheet.put(self._left, self._top, width, height, pixels.asstring(rgba.sizeInBytes()))
        self._parts[image.cacheKey()] = Box(
            self._left / across, self._top / down, width / across, height / down
        )
        self._left, self._foot = self._left + width, max(self._foot, self._top + height)
        return True
