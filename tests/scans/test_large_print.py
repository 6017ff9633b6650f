import pypdfium2

import vibexam


def test_an_empty_sheet_in_large_print_is_queried_though_its_first_page_has_no_answers(tmp_path):
    exam = 'title = "Quiz"\npage = "Letter"\nscannable = true\nlarge_print = ["7"]\n[[question]]\n'
    (tmp_path / "exam.toml").write_text(exam + 'template = "dunkerley-shaft"')
    (tmp_path / "roster.csv").write_text("student_id,name\n7,Ann")
    done = vibexam.generate(
        tmp_path / "exam.toml", tmp_path / "roster.csv", seed=1, out=tmp_path / "out", solutions=False
    )
    first = pypdfium2.PdfDocument(done.folder / "handout/sheets/7.pdf")[0]
    first.render(scale=2).to_pil().save(tmp_path / "page.png")
    review = vibexam.grade(done.folder, tmp_path / "page.png", dry_run=True).review
    assert {"empty_sheet", "missing_page"} <= set(review["kind"])
