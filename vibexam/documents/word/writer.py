"""A paper's elements, as Word's paragraphs and tables."""

from collections.abc import Iterable
from io import BytesIO
from zipfile import ZIP_DEFLATED, ZipFile, ZipInfo

from docx.text.paragraph import Paragraph
from msgspec.structs import replace

from vibexam.documents import elements as el
from vibexam.figures.shapes import Figure
from vibexam.markup import escape, plain
from vibexam.worksheet.blocks import Equation, Heading, Picture, Table, Text
from vibexam.worksheet.problem import LETTERS

from .runs import add_display, add_field, add_image, add_markup, printable
from .styles import Page, blank
from .tables import add_answer_box, add_table

_TALLEST_FIGURE = 480.0
_FIGURE = 1.1, 2.0  # its scale in ordinary and in large print, which brings its labels to the text's size


def write_docx(document: el.Document, title: str, size: el.PageSize) -> bytes:
    """The whole file. Numbers and letters are typed, not automatic, since the record goes by them."""
    writer = _Writer(Page(size, document.large))
    writer.file.core_properties.title = printable(title)
    writer.all(document.body, "Question Text")
    writer.frame(escape(title), document.footer)
    writer.file.save(saved := BytesIO())
    return _undated(saved)


def _undated(saved: BytesIO) -> bytes:
    """A zip file notes when and on what system each member was written."""
    with ZipFile(saved) as source, ZipFile(file := BytesIO(), "w") as target:
        for name in source.namelist():
            member = ZipInfo(name)
            member.create_system = 0
            target.writestr(member, source.read(name), ZIP_DEFLATED)
    return file.getvalue()


class _Writer:
    def __init__(self, page: Page) -> None:
        self.file, self._page = blank(page), page

    def frame(self, header: str, footer: str) -> None:
        """The first page has the title block in place of a header."""
        section = self.file.sections[0]
        section.different_first_page_header_footer = True
        add_markup(section.header.paragraphs[0], header)
        for (paragraph,) in (section.footer.paragraphs, section.first_page_footer.paragraphs):
            add_markup(paragraph, footer)
            paragraph.add_run("\tPage ")
            add_field(paragraph, "PAGE")
            paragraph.add_run(" of ")
            add_field(paragraph, "NUMPAGES")

    def all(self, body: Iterable[el.Element], style: str) -> None:
        """`style` is that of plain text here."""
        for element in el.unkept(body):
            self._one(element, style)

    def _one(self, element: el.Element, style: str) -> None:
        match element:
            case Text():
                for text in element.text.split("\n\n"):
                    self._paragraph(text, style)
            case el.Note():
                self._paragraph(element.text, style if style == "List Number" else "Note")
            case Heading():
                self._paragraph(element.text, "Heading 3")
            case Equation():
                self._caption(element.caption)
                add_display(self._paragraph("", "Equation"), " = ".join(element.sides))
            case Table():
                self._caption(element.caption)
                add_table(self.file, element, self._page)
                self._paragraph("", "Gap")  # or Word would join it to a table that follows
            case Figure() | Picture():
                most = min(self._page.width / element.width, _TALLEST_FIGURE / element.height)
                add_image(self._paragraph("", "Figure"), element, min(_FIGURE[self._page.large], most))
            case el.TitleBlock():
                self._title(element)
            case el.Banner():
                for text, name in ((element.title, "Heading 1"), (element.note, "Section Note")):
                    if text:
                        self._paragraph(text, name)
            case el.Item():
                self._item(element)
            case el.AnswerBox():
                if element.prompt:
                    self._paragraph(element.prompt, style)
                add_answer_box(self.file, element, self._page)
                self._paragraph("", "Gap").paragraph_format.keep_with_next = element.size == "letter"
            case el.Options():
                for number, (letter, text) in enumerate(zip(LETTERS, element.texts, strict=False), 1):
                    option = self._paragraph(text, "Option", f"({letter})")
                    option.paragraph_format.keep_with_next = number < len(element.texts)
            case el.Ruled():
                for _ in range(element.lines):
                    self.file.add_paragraph("\t", "Answer Line")
            case el.Space():
                for _ in range(element.lines):
                    self._paragraph("", "Working Space")
            case el.Rule():
                pass  # the heading that follows is division enough
            case _:
                raise TypeError(f"A paper holds no {type(element).__name__}.")

    def _paragraph(self, markup: str, style: str, label: str = "") -> Paragraph:
        paragraph = self.file.add_paragraph(f"{label}\t" if label else "", style)
        add_markup(paragraph, markup)
        return paragraph

    def _caption(self, markup: str) -> None:
        if markup:
            self._paragraph(markup, "Caption")

    def _title(self, block: el.TitleBlock) -> None:
        if block.logo:
            add_image(self._paragraph("", "Figure"), block.logo, self._page.scale)
        for text in block.above:
            self._paragraph(text, "Subtitle")
        self._paragraph(block.title, "Title")
        facts = (fact.replace(" ", "\N{NO-BREAK SPACE}") for fact in block.facts)
        self._paragraph(" \N{EM SPACE} ".join(facts), "Facts")
        paragraph = self._paragraph("", "Candidate")
        for place, detail in enumerate(block.details):
            if place:
                paragraph.add_run("\t")
            line = "_" * round((24 if place else 44) / self._page.scale**1.3)
            add_markup(paragraph, f"**{detail.label}:** {detail.value or line}")

    def _item(self, item: el.Item) -> None:
        if item.role == "entry":
            self.all(item.body, "List Number")
        elif item.role == "question":
            margin, body = el.opened(item)
            _add_marks(self._paragraph(f"Question {item.label.rstrip('.')}", "Heading 2"), margin)
            self.all(body, "Question Text")
        else:
            first, *rest = el.unkept(item.body)
            assert isinstance(first, Text | el.AnswerBox)  # a part opens with what it asks
            prompt = first.text if isinstance(first, Text) else first.prompt
            _add_marks(self._paragraph(prompt, "Part", item.label), item.margin)
            self.all(rest if isinstance(first, Text) else [replace(first, prompt=""), *rest], "Part Text")


def _add_marks(paragraph: Paragraph, margin: tuple[str, ...]) -> None:
    """At the right margin, after any small print."""
    words = "\N{EM SPACE}".join(plain(text).replace(" ", "\N{NO-BREAK SPACE}") for text in reversed(margin))
    paragraph.add_run(f"\t{printable(words)}", "Marks")
