"""The live OpenGL view.

It is a window of its own inside the main one. A QOpenGLWidget would have Qt compose the whole main
window through OpenGL on every frame, which on a software renderer costs more than the picture.
"""

from OpenGL import GL
from PyQt6.QtCore import QPoint, QRect, QSize, Qt
from PyQt6.QtGui import QImage, QPainter
from PyQt6.QtOpenGL import (
    QOpenGLFramebufferObject,
    QOpenGLFramebufferObjectFormat,
    QOpenGLPaintDevice,
    QOpenGLWindow,
)
from pyqtgraph.opengl.GLViewWidget import GLViewMixin

from app.figure.palette import LIGHT, Palette
from app.figure.primitives import Figure
from app.figure.projection import Box
from app.render.gl_item import FigureItem
from app.render.labels import paint_labels
from app.render.timers import one_shot

_SAMPLES = 4
_REST_MS = 140
_TILE = 2048
_SOFTWARE_RENDERERS = (b"llvmpipe", b"softpipe", b"swiftshader", b"software", b"basic render")


class GLSurface(GLViewMixin, QOpenGLWindow):  # type: ignore[misc]
    def __init__(self) -> None:
        super().__init__()
        self.setFlag(Qt.WindowType.WindowTransparentForInput)
        self._figure: Figure | None = None
        self._palette = LIGHT
        self._software = True
        self._drawn_ahead: tuple[Figure, Palette, QSize] | None = None
        self._smooth_buffer: QOpenGLFramebufferObject | None = None
        self._moving = one_shot(self, _REST_MS, self.update)
        self._item = FigureItem()
        self.addItem(self._item)

    @property
    def at_rest(self) -> bool:
        return not self._moving.isActive()

    def show_figure(self, figure: Figure, palette: Palette) -> None:
        self._figure, self._palette = figure, palette
        if self._software:
            # A software renderer takes three times as long to smooth edges, so it waits for a pause.
            self._moving.start()
            self._draw_ahead(figure, palette)
        self.update()

    def _draw_ahead(self, figure: Figure, palette: Palette) -> None:
        """Start the renderer's own threads on the picture, to work while the panels are painted."""
        if self.isExposed() and self.isValid() and self._drawn_ahead != (figure, palette, self._pixels):
            self.makeCurrent()
            self._draw(figure, palette, self._pixels, QRect(QPoint(), self._pixels))
            GL.glFlush()
            self._drawn_ahead = figure, palette, self._pixels

    @property
    def _pixels(self) -> QSize:
        return self.size() * self.devicePixelRatio()

    def initializeGL(self) -> None:
        super().initializeGL()
        renderer = (GL.glGetString(GL.GL_RENDERER) or b"").lower()
        self._software = any(name in renderer for name in _SOFTWARE_RENDERERS)

    def paintGL(self) -> None:
        size, ahead, self._drawn_ahead = self._pixels, self._drawn_ahead, None
        if self._figure is None or size.isEmpty():
            return
        whole = QRect(0, 0, size.width(), size.height())
        if self.at_rest and QOpenGLFramebufferObject.hasOpenGLFramebufferBlit():
            if self._smooth_buffer is None or self._smooth_buffer.size() != size:
                self._smooth_buffer = _multisampled(size)
            self._smooth_buffer.bind()
            self._draw(self._figure, self._palette, size, whole)
            self._smooth_buffer.release()
            QOpenGLFramebufferObject.blitFramebuffer(None, whole, self._smooth_buffer, whole)  # type: ignore[call-overload]
        elif ahead != (self._figure, self._palette, size):
            self._draw(self._figure, self._palette, size, whole)
        device = QOpenGLPaintDevice(size)
        with QPainter(device) as painter:
            paint_labels(painter, self._figure, self._palette, size.width(), size.height())

    def _draw(self, figure: Figure, palette: Palette, size: QSize, tile: QRect) -> None:
        # pyqtgraph's own item loop only prints an exception; this way it reaches the user and the tests.
        if self.default_vao.isCreated():
            self.default_vao.bind()
        if (context := self.context()) and not context.isOpenGLES():
            # The painter of the labels leaves this off.
            GL.glEnable(GL.GL_MULTISAMPLE)
        self._item.draw(figure, palette, size.width(), size.height(), Box(*tile.getRect()))

    def picture(self, figure: Figure, palette: Palette, size: QSize) -> QImage:
        """The figure with its labels, at a size that need not be the window's."""
        image = QImage(size, QImage.Format.Format_RGB32)
        self.makeCurrent()
        buffer = _multisampled(size.boundedTo(QSize(_TILE, _TILE)))
        with QPainter(image) as painter:
            for top in range(0, size.height(), buffer.height()):
                for left in range(0, size.width(), buffer.width()):
                    buffer.bind()
                    self._draw(figure, palette, size, QRect(left, top, buffer.width(), buffer.height()))
                    painter.drawImage(left, top, buffer.toImage())
            buffer.release()
            paint_labels(painter, figure, palette, size.width(), size.height())
        return image


def _multisampled(size: QSize) -> QOpenGLFramebufferObject:
    layout = QOpenGLFramebufferObjectFormat()
    layout.setAttachment(QOpenGLFramebufferObject.Attachment.CombinedDepthStencil)
    layout.setSamples(_SAMPLES)
    return QOpenGLFramebufferObject(size, layout)
