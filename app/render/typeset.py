"""Measures and paints styled text in the shipped fonts, which look the same on every machine."""

from functools import cache, lru_cache
from typing import NamedTuple

from PyQt6.QtCore import QPointF
from PyQt6.QtGui import QColor, QFont, QFontDatabase, QFontMetricsF, QPainter, QPainterPath, QPdfWriter
from PyQt6.QtSvg import QSvgGenerator

from app.assets import ASSETS
from app.figure.palette import Palette, Role
from app.figure.text import Style, Text

SANS, SERIF = "Inter", "STIXGeneral"
# The serif's small letters are lower, so it is set larger to match.
_SERIF_ENLARGED = 1.2
_SCRIPT_SIZE = 0.74
_SCRIPT_SHIFT = {-1: 0.26, 0: 0.0, 1: -0.45}


@cache
def load_fonts() -> None:
    for path in sorted((ASSETS / "fonts").glob("*.otf")):
        QFontDatabase.addApplicationFont(str(path))


@cache
def font(style: Style, size: float) -> QFont:
    load_fonts()
    serif = style not in ("plain", "strong")
    result = QFont([SERIF, SANS] if serif else [SANS, SERIF])
    result.setPixelSize(round(size * _SERIF_ENLARGED if serif else size))
    result.setItalic(style.endswith("italic"))
    result.setWeight(
        {"strong": QFont.Weight.DemiBold, "bold-italic": QFont.Weight.Bold}.get(style, QFont.Weight.Normal)
    )
    # Unhinted widths scale evenly, so one layout serves the screen and a print.
    result.setHintingPreference(QFont.HintingPreference.PreferNoHinting)
    result.setStyleStrategy(QFont.StyleStrategy.NoSubpixelAntialias)
    if not serif:
        result.setFeature(QFont.Tag("tnum"), 1)
    return result


@cache
def colour(palette: Palette, role: Role) -> QColor:
    return QColor(palette.hex(role))


@cache
def _metrics(style: Style, size: float) -> QFontMetricsF:
    return QFontMetricsF(font(style, size))


@lru_cache(maxsize=4096)
def advance(words: str, style: Style, size: float) -> float:
    return _metrics(style, size).horizontalAdvance(words)


class Piece(NamedTuple):
    x: float
    y: float
    words: str
    font: QFont
    colour: Role


@lru_cache(maxsize=2048)
def set_line(text: Text, size: float) -> tuple[float, tuple[Piece, ...]]:
    """The width, and each run's place from the baseline's left end. Sub- and superscripts stack."""
    if len(text) == 1 and not (text[0].level or text[0].slot):
        # Most lines are a single number, and dozens of those change in every frame.
        words, role, style = text[0][:3]
        return advance(words, style, size), (Piece(0.0, 0.0, words, font(style, size), role),)
    ends = {-1: 0.0, 1: 0.0}
    pieces = []
    for run in text:
        run_size = size * _SCRIPT_SIZE if run.level else size
        x = ends[run.level] if run.level else max(ends.values())
        width = advance(run.text, run.style, run_size)
        room = max(width, advance(run.slot, run.style, run_size))
        shift = _SCRIPT_SHIFT[run.level] * size
        pieces.append(Piece(x + (room - width) / 2, shift, run.text, font(run.style, run_size), run.colour))
        ends.update(dict.fromkeys([run.level] if run.level else ends, x + room))
    return max(ends.values()), tuple(pieces)


def width_of(text: Text, size: float) -> float:
    return set_line(text, size)[0]


def draw(painter: QPainter, palette: Palette, text: Text, size: float, x: float, baseline: float) -> None:
    if isinstance(painter.device(), QSvgGenerator | QPdfWriter):
        _draw_for_a_file(painter, palette, text, size, QPointF(x, baseline))
        return
    for dx, dy, words, piece_font, role in set_line(text, size)[1]:
        painter.setFont(piece_font)
        painter.setPen(colour(palette, role))
        painter.drawText(QPointF(x + dx, baseline + dy), words)


def _draw_for_a_file(painter: QPainter, palette: Palette, text: Text, size: float, origin: QPointF) -> None:
    """Outlines, which need no font where the file is opened, under unseen text that can be searched."""
    for dx, dy, words, piece_font, role in set_line(text, size)[1]:
        path, searchable = QPainterPath(), QFont(piece_font)
        path.addText(origin + QPointF(dx, dy), piece_font, words)
        painter.fillPath(path, colour(palette, role))
        # A PDF would give fixed-width digits and raised signs no characters to be found by.
        searchable.clearFeatures()
        searchable.setFeature(QFont.Tag("calt"), 0)
        painter.setFont(searchable)
        painter.setPen(QColor(0, 0, 0, 0))
        painter.drawText(origin + QPointF(dx, dy), words)


def outline(text: Text, size: float) -> QPainterPath:
    path = QPainterPath()
    for dx, dy, words, piece_font, _ in set_line(text, size)[1]:
        path.addText(dx, dy, piece_font, words)
    return path


@lru_cache(maxsize=256)
def wrap(words: str, size: float, width: float) -> tuple[str, ...]:
    lines = [""]
    for word in words.split(" "):
        longer = f"{lines[-1]} {word}".lstrip()
        if lines[-1] and advance(longer, "plain", size) > width:
            lines.append(word)
        else:
            lines[-1] = longer
    return tuple(lines)
