"""A whole figure, in whatever OpenGL context is current."""

import math
from functools import cached_property

import numpy as np

from rotation_lab.figure.palette import Palette
from rotation_lab.figure.primitives import Figure, Pane
from rotation_lab.figure.projection import Box, Projection, lay_out
from rotation_lab.figure.shadow import shade_of
from rotation_lab.render import gl
from rotation_lab.render.gl_flat_pictures import LabelPass, ShadowPass
from rotation_lab.render.gl_passes import FlatPass, SolidPass
from rotation_lab.render.gl_program import Program, unbind
from rotation_lab.render.shaders import PICTURE, Dialect
from rotation_lab.render.sheets import Canvas


class FigureDrawer:
    def __init__(self, dialect: Dialect) -> None:
        self._dialect = dialect
        self._solids, self._flats = SolidPass(dialect), FlatPass(dialect)
        self._picture = Program(PICTURE, dialect)
        self._shadows = ShadowPass(self._picture)

    @cached_property
    def labels(self) -> LabelPass:
        """Only the live view has any. A file gets its labels as real text."""
        return LabelPass(self._picture)

    def draw(self, figure: Figure, canvas: Canvas, tile: Box, most_triangles: int | None = None) -> None:
        """Fill the bound framebuffer, which is the `tile` part of the whole picture."""
        # Qt's painter undoes this.
        if self._dialect != "es":
            gl.glEnable(gl.GL_MULTISAMPLE)
        red, green, blue = (0.0, 0.0, 0.0) if canvas.transparent else canvas.palette.rgb("paper")
        gl.glClearColor(red, green, blue, 0.0 if canvas.transparent else 1.0)
        gl.glDepthMask(True)
        # Depth and stencil share a buffer, which is far quicker to clear whole than in part.
        gl.glClear(gl.GL_COLOR_BUFFER_BIT | gl.GL_DEPTH_BUFFER_BIT | gl.GL_STENCIL_BUFFER_BIT)
        gl.glEnable(gl.GL_DEPTH_TEST)
        gl.glDepthFunc(gl.GL_LEQUAL)
        gl.glEnable(gl.GL_BLEND)
        gl.glBlendFunc(gl.GL_ONE, gl.GL_ONE_MINUS_SRC_ALPHA)
        gl.glDisable(gl.GL_CULL_FACE)
        for pane, projection in lay_out(figure, canvas.size.width(), canvas.size.height()):
            self._draw_pane(pane, projection, canvas.palette, tile, most_triangles)
        gl.glDisable(gl.GL_DEPTH_TEST)
        unbind()

    def _draw_pane(
        self, pane: Pane, projection: Projection, palette: Palette, tile: Box, most: int | None
    ) -> None:
        box = projection.box
        left, top = math.floor(max(box.left, tile.left)), math.floor(max(box.top, tile.top))
        width = round(min(box.left + box.width, tile.left + tile.width)) - left
        height = round(min(box.top + box.height, tile.top + tile.height)) - top
        if width <= 0 or height <= 0:
            return
        gl.glViewport(round(left - tile.left), round(tile.top + tile.height - top - height), width, height)
        clip = projection.clip_from_space
        if box != (left, top, width, height):
            crop = np.diag([box.width / width, box.height / height, 1, 1])
            crop[0, 3] = (2 * (box.left - left) + box.width - width) / width
            crop[1, 3] = -(2 * (box.top - top) + box.height - height) / height
            clip = crop @ clip

        for shade in filter(None, (shade_of(each, projection) for each in pane.shadows)):
            self._shadows.draw(shade, Box(left, top, width, height), palette)
        self._flats.draw(pane.backdrop, clip, (width, height), projection.point_size, palette)
        gl.glDisable(gl.GL_BLEND)
        self._solids.draw(
            [solid for solid in pane.solids if solid.opacity == 1], projection, clip, palette, most
        )
        # A software renderer's threads start on this while the rest is prepared.
        gl.glFlush()
        gl.glEnable(gl.GL_BLEND)
        # In a hurry, nobody misses the faint lines behind an arrowhead, or behind part of a flat diagram.
        also_hidden = most is None or not (pane.flat or all(solid.mark for solid in pane.solids))
        self._flats.draw(pane.flats, clip, (width, height), projection.point_size, palette, also_hidden)
        if see_through := [solid for solid in pane.solids if solid.opacity < 1]:
            self._solids.draw(see_through, projection, clip, palette, most)
