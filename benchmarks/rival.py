"""Milliseconds for a slider's move in pytransform3d's TransformEditor. It needs PyQt5, so it runs apart."""

import statistics
import time

import numpy as np
from PyQt5.QtWidgets import QApplication, QMainWindow
from pytransform3d.editor import TransformEditor
from pytransform3d.transform_manager import TransformManager


def main() -> None:
    frames = TransformManager()
    frames.add_transform("body", "space", np.eye(4))
    editor = TransformEditor(frames, "space", window_size=(1280, 800))
    # Its own `show` would enter the event loop.
    QMainWindow.show(editor)
    editor.resize(1280, 800)
    slider, times = editor.frame_editor.sliders[3], []
    for move in range(1, 61):
        start = time.perf_counter()
        slider.setValue(slider.maximum() * move // 61)
        QApplication.processEvents()
        times.append(1000 * (time.perf_counter() - start))
    print(statistics.median(times[10:]))


if __name__ == "__main__":
    main()
