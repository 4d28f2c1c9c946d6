"""Pictures as PNG bytes."""

from PyQt6.QtCore import QBuffer, QIODevice
from PyQt6.QtGui import QImage


def png_bytes(image: QImage) -> bytes:
    buffer = QBuffer()
    buffer.open(QIODevice.OpenModeFlag.WriteOnly)
    if not image.save(buffer, "PNG"):
        raise MemoryError("The picture could not be encoded.")
    return buffer.data().data()
