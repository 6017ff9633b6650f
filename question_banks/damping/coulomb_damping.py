from vibexam.figures import Figure, Mark, Sketch, text_width
from vibexam.figures.response import time_history
from vibexam.kit import Quantity, Worksheet, ceil, cos, pi, round_between, sqrt, steps, template, ways

from ._system import cycle_count, cycles


@template("coulomb-damping", topic="damping", title="Vibration with dry friction", level=2)
def coulomb_damping(q: Worksheet) -> None:
    m, k = ways.mass_and_spring(
        q, steps(2, 40), lambda m: round_between(m * 18**2, m * 35**2), without=["delta_st"]
    )
    mu = q.given("mu", "", steps(0.08, 0.25, 0.01))
    n = cycle_count(q, [2, 3])
    held = mu * m * 9.81 / k
    x_0 = q.given("x_0", "mm", round_between((4 * n + 5) * held, (4 * n + 16) * held))
    q.require(x_0 > 4 * n * held, "'x_0' must be large enough for the block to complete 'n' cycles")
    q.text(
        "A block of mass {m} lies on a level floor, tied to a wall by a spring of stiffness {k}. The "
        "coefficient of friction, both static and kinetic, is {mu}. The block is pulled a distance {x_0=} "
        "from where the spring is unstretched, and released from rest."
    )
    q.figure(lambda: _figure(m, k, mu))

    q.note(
        "Friction is a constant force against the motion. Each half cycle is thus simple harmonic, about "
        "a centre a distance $d$ short of the unstretched position, and loses $2d$ of amplitude."
    )
    d = q.step("d", mu * m * q.g / k, "mm", "displacement at which the spring force equals the friction")
    Delta = q.step("Delta", 4 * d, "mm", "loss of amplitude in each complete cycle")
    x_n = q.step("x_n", x_0 - n * Delta, "mm", "amplitude after $n$ cycles")
    q.note(
        "The block sticks at the first turning point where the spring cannot overcome the friction. "
        r"That is after $N$ half cycles, where $x_0 - 2Nd \le d$."
    )
    least = q.step("N_min", (x_0 - d) / (2 * d), "", "lower bound on the number of half cycles")
    q.prefer(0.12 < float(least) % 1 < 0.88, "rounding should not change the number of half cycles")
    N = q.step("N", ceil(least), "", "number of half cycles, rounded up", formula="")
    omega_n = q.step("omega_n", sqrt(k / m), "rad/s", "natural circular frequency")
    q.note(r"Friction does not change the frequency, so each half cycle takes $\pi/\omega_n$.")
    t = q.step("t", N * pi / omega_n, "s", "time from release until the block finally stops")
    size = q.size("mm")
    q.show(lambda: _motion(float(x_0) / size, float(d) / size, int(N), float(t), q.unit("mm")))

    q.route(d, Delta / 4)
    q.ask(Delta, marks=2)
    q.ask(x_n, 1, f"Find $x_n$, the amplitude after {cycles(n)}.")
    q.ask(t, marks=2)
    q.mistake(Delta, 2 * d, "That is the loss in half a cycle.")
    q.mistake(Delta, 4 * mu * m / k, "The friction is proportional to the weight, not the mass.")
    q.mistake(t, 2 * t, r"Each half cycle takes $\pi/\omega_n$, not a whole period.")
    q.mistake(N, N - 1, "Round the number of half cycles up: the block goes on until friction can hold it.")


def _figure(m: Quantity, k: Quantity, mu: Quantity) -> Figure:
    s, width = Sketch(), text_width(m.label) + 16
    s.wall((0, 22), 44)
    s.ground((60 + width / 2, 0), 120 + width)
    s.spring((0, 15), (85, 15), k.label, "above")
    s.block((85 + width / 2, 15), width, 30, m.label)
    s.label((85 + width / 2, -6), mu.label, "below")
    s.coordinate((85 + width / 2, 38), "$x$")
    return s.figure("A block on a rough floor, tied to a wall by a spring.")


def _motion(x_0: float, d: float, count: int, stop: float, unit: str) -> Figure:
    def motion(t: float) -> float:
        halves = min(count * t / stop, count)
        done = min(int(halves), count - 1)
        return (x_0 - (2 * done + 1) * d) * cos(pi * halves) + (-1) ** done * d

    return time_history(
        motion,
        1.2 * stop,
        0.6 * count,
        f"$x$ ({unit})",
        [Mark(stop, motion(stop), "stops")],
        envelope=lambda t: max(x_0 - 2 * d * count * t / stop, 0),
    )
