"""The figure that the questions on absorbers share."""

from vibexam.figures import Figure, Sketch, text_width


def absorber(machine: str, mounts: str, mass: str) -> Figure:
    """With the labels of the machine, its mounts and the absorber's mass."""
    s = Sketch()
    s.ground((0, 0), 110)
    s.spring((0, 0), (0, 38), mounts, "right")
    s.block((0, 52), 104, 28, machine)
    s.spring((22, 66), (22, 98), "$k_2$", "right")
    s.block((22, 107), max(32, text_width(mass) + 8), 18, mass)
    s.arrow((-30, 66), (-30, 96), r"$F_0 \sin\omega t$", "left", width=1.3)
    return s.figure(
        "A machine on a spring, driven by a force, with a small mass on a second spring above it."
    )
