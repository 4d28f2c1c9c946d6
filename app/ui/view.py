"""The picture in the middle of the window, and the mouse and keys that move its camera."""

from PyQt6.QtCore import QEvent, QObject, QPointF, QSize, Qt
from PyQt6.QtGui import QImage, QKeyEvent, QMouseEvent, QResizeEvent, QWheelEvent
from PyQt6.QtWidgets import QApplication, QSizePolicy, QWidget

from app.figure.primitives import Figure
from app.model.camera import Camera
from app.render.gl_surface import GLSurface
from app.ui import theme
from app.ui.document import Document, Part

_DEGREES_PER_PIXEL = 0.4
_ZOOM_PER_NOTCH = 1.12
_ORBIT_KEYS: dict[int, tuple[float, float]] = {
    Qt.Key.Key_Left: (5, 0),
    Qt.Key.Key_Right: (-5, 0),
    Qt.Key.Key_Up: (0, -5),
    Qt.Key.Key_Down: (0, 5),
}


class View(QWidget):
    """Takes all the input. The surface that lies over it only draws."""

    def __init__(self, document: Document) -> None:
        super().__init__()
        self.setAccessibleName("3D view")
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Expanding)
        self.setMinimumSize(320, 180)
        self._camera = Part[Camera](document, "camera")
        self._dragged_from: QPointF | None = None
        self.figure: Figure | None = None
        self.surface = GLSurface()
        self.surface.installEventFilter(self)  # type: ignore[arg-type]
        self._holder = QWidget.createWindowContainer(self.surface, self)
        self._holder.setAttribute(Qt.WidgetAttribute.WA_TransparentForMouseEvents)
        self._holder.setFocusPolicy(Qt.FocusPolicy.NoFocus)

    def show_figure(self, figure: Figure) -> None:
        self.figure = figure
        self.surface.show_figure(figure, theme.current())

    def picture(self, size: QSize) -> QImage:
        assert self.figure is not None
        return self.surface.picture(self.figure, theme.current(), size)

    def zoom(self, notches: float) -> None:
        self._camera.look(lambda camera: camera.zoomed(_ZOOM_PER_NOTCH**notches))

    def eventFilter(self, watched: QObject | None, event: QEvent | None) -> bool:
        # On a platform that lets no input through a child window, it is passed on by hand.
        if isinstance(event, QMouseEvent | QWheelEvent | QKeyEvent):
            QApplication.sendEvent(self, event)
            return True
        return False

    def resizeEvent(self, event: QResizeEvent | None) -> None:
        self._holder.setGeometry(self.rect())

    def mousePressEvent(self, event: QMouseEvent | None) -> None:
        self._dragged_from = event.position() if event else None

    def mouseMoveEvent(self, event: QMouseEvent | None) -> None:
        if event and self._dragged_from is not None:
            turn = (event.position() - self._dragged_from) * _DEGREES_PER_PIXEL
            self._dragged_from = event.position()
            self._camera.look(lambda camera: camera.orbited(-turn.x(), turn.y()))

    def mouseReleaseEvent(self, event: QMouseEvent | None) -> None:
        self._dragged_from = None

    def wheelEvent(self, event: QWheelEvent | None) -> None:
        if event:
            self.zoom(event.angleDelta().y() / 120)

    def keyPressEvent(self, event: QKeyEvent | None) -> None:
        if event and (turn := _ORBIT_KEYS.get(event.key())):
            self._camera.look(lambda camera: camera.orbited(*turn))
        else:
            super().keyPressEvent(event)
