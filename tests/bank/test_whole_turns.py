import vibexam
from vibexam.figures import Figure


def test_a_phase_of_many_turns_is_drawn_as_what_is_left_over():
    def figure(phase):
        statement = vibexam.solve("harmonic-work", {"phi": f"{phase} deg"}, seed=1).problem.statement
        return next(block for block in statement if isinstance(block, Figure))

    def points(figure):
        return sum(len(getattr(shape, "points", ())) for shape in figure.shapes)

    assert points(figure(3650)) == points(figure(50))
