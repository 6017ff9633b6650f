"""An invented exam, built from the data model alone, with every kind of part and block."""

from io import BytesIO

import pytest
from pypdf import PdfReader

from vibexam.exams.paper import Exam, Paper, Rules, Section, Slot, Student, part_labels
from vibexam.figures.shapes import Ellipse, Figure, Label, Line
from vibexam.worksheet.blocks import Equation, Heading, Table, Text
from vibexam.worksheet.problem import Option, Part, Problem


def figure(caption, width=240, height=80):
    box = ((30, 20), (90, 20), (90, 60), (30, 60))
    shapes = (Line(box, fill="shade"), Ellipse((110, 40), 12, 20, dashed=True), Label((60, 6), caption))
    return Figure(width, height, shapes, "A block beside a disc")


def number(name, value, unit="rad/s", **more):
    prompt = rf"Find the natural frequency $\omega_{name}$."
    more = {"symbol": rf"\omega_{name}", "values": (value,), "tolerances": (value / 100,), **more}
    return Part(name, more.pop("kind", "number"), prompt, 2, unit=unit, **more)


def problems(mass=250):
    words = Text(
        f"A machine of mass $m$\xa0=\xa0{mass}\xa0kg stands on mounts "
        "of total stiffness 1.2\xa0×\xa010⁵\xa0N/m. "
        r"It runs at a steady speed, with a phase lag $\phi$, on a *rigid* floor."
    )
    working = (
        Heading("Frequency"),
        Equation(
            (r"\omega_n", r"\sqrt{\frac{k}{m}}", rf"\sqrt{{\frac{{120000}}{{{mass}}}}}", "48.31"),
            "By formula",
        ),
        Table(
            ("Disc", "$J$ (kg·m²)", r"$\theta$"),
            (("First", "2", "1"), ("Second", "4", "−0.35")),
            "Trial 1",
            True,
        ),
    )
    options = tuple(Option(f"{n}\xa0Hz", n == 7, f"The reason for {n}.") for n in (3, 7, 11, 19))
    claims = tuple(Option(f"Claim {n}: " + "damping takes energy away " * n, n < 3) for n in (1, 2, 3, 4))
    parts = [
        (number("1", 48.31), number("2", 97.13)),
        (
            Part(
                "X", "vector", "Find the mode.", 3, "X", "", (3,), (1, 1.802, -2.247), (0.03,) * 3, mode=True
            ),
            Part(
                "a",
                "matrix",
                "Find $[a]$.",
                4,
                "[a]",
                "",
                (2, 2),
                (1, 2, 2, 5),
                (0.05,) * 4,
                factor=r"\frac{1}{k}",
            ),
            Part(
                "w",
                "expression",
                "Find the lowest.",
                3,
                "w",
                values=(0.445,),
                tolerances=(0.005,),
                factor="Q^7",
            ),
        ),
        (Part("f", "choice", "Which is the natural frequency?", 2, options=options),),
        (Part("s", "choice", "Which of these are true?", 2, options=claims, select_all=True),),
        (
            Part(
                "e", "written", "Explain resonance.", 3, scheme=(("Names the cause.", 1), ("Sketches it.", 2))
            ),
        ),
    ]
    statements = [(words, figure("Fig1")), (words, figure("Fig2", 130, 110)), (), (), ()]
    constants = ("$g$ = 9.81\xa0m/s²",)
    return tuple(
        Problem(
            f"sample-{n}",
            f"Sample {n}",
            "damping" if n % 2 else "beams",
            1,
            each,
            statement,
            working * (n < 3),
            constants=constants * (n < 3),
        )
        for n, (each, statement) in enumerate(zip(parts, statements, strict=True), 1)
    )


def exam_of(problems, **more):
    slots = tuple(
        Slot(
            n,
            p.template,
            p.topic,
            p.title,
            part_labels(n, len(p.parts)),
            tuple(part.marks for part in p.parts),
            int(n > 2),
            "CO2",
            "L3",
        )
        for n, p in enumerate(problems, 1)
    )
    settings = {
        "title": "Midterm",
        "sections": (Section("Part A"), Section("Part B", "Be brief.", 2)),
        "institution": "Invented Institute",
        "course": "ME 340 Mechanical Vibrations",
        "date": "3 March 2027",
        "duration": "90 minutes",
        "instructions": ("Calculators under $50 are allowed.",),
        "rules": Rules(negative=0.25),
        "code": "abc123",
    }
    return Exam(slots=slots, **settings | more)


class Samples:
    figure, number, problems, exam = map(staticmethod, (figure, number, problems, exam_of))

    @staticmethod
    def paper(id="007", name="Asha Rao", questions=None):
        return Paper(Student(id, name), questions or problems())

    @staticmethod
    def pages(pdf):
        """The text of each page, on one line."""
        return [" ".join(page.extract_text().split()) for page in PdfReader(BytesIO(pdf), strict=True).pages]


@pytest.fixture
def samples():
    return Samples
