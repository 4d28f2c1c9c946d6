import pytest
from pypdfium2 import PdfDocument, raw

from app.cli.main import main
from app.formats import lessons
from tests.cli.commands import run

LESSON = lessons.course()[0]


def test_a_handout_has_every_slides_words_and_no_bitmap(tmp_path):
    assert run("render", LESSON, "-o", tmp_path / "a.pdf") == (0, "", "")
    pages = list(PdfDocument(tmp_path / "a.pdf"))
    assert len(pages) == 3 and pages[0].get_size() == pytest.approx((595, 842), abs=1)
    text = "".join("".join(page.get_textpage().get_text_range() for page in pages).split())
    for slide in lessons.open_lesson(LESSON).slides:
        assert all("".join(words.split()) in text for words in (slide.title, slide.caption, slide.task))
    assert not [each for page in pages for each in page.get_objects([raw.FPDF_PAGEOBJ_IMAGE])]


def test_a_lesson_is_no_single_picture(tmp_path, capsys):
    assert main(["render", str(LESSON), "-o", str(tmp_path / "a.png")]) == 2
    assert ".pdf" in capsys.readouterr().err and not (tmp_path / "a.png").exists()
