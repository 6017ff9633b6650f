from vibexam.figures import Figure, Sketch
from vibexam.kit import Equation, Quantity, Worksheet, pi, round_between, steps, template, ways

from ._figures import block_width

# Each way to measure a frequency: its noun, its symbol and its unit.
MEASURES = {
    "hertz": ("natural frequency", "f", "Hz"),
    "circular": ("natural circular frequency", "omega", "rad/s"),
    "period": ("natural period", "T", "s"),
}


@template("frequency-shift", topic="free-vibration", title="Mass and stiffness from a shift in frequency")
def frequency_shift(q: Worksheet) -> None:
    usual = ["mass"] if q.sets("m_added", "W_added", "m_added_as") else None
    loaded = (
        q.choice("change", ["mass", "stiffness"], ["stiffness"] if q.sets("k_added") else usual) == "mass"
    )
    pinned = [each for each, (_, x, _) in MEASURES.items() if q.sets(f"{x}_1", f"{x}_2")]
    measure = q.choice("measure", list(MEASURES), pinned[:1] or ["hertz", "period"])
    noun, x, unit = MEASURES[measure]
    values = {"f": steps(3, 9, 0.1), "omega": steps(20, 60), "T": steps(0.15, 0.4, 0.01)}[x]
    before = q.given(f"{x}_1", unit, values)
    low, high = (0.62, 0.78) if loaded != (x == "T") else (1.28, 1.6)
    after = q.given(f"{x}_2", unit, round_between(low * before, high * before))
    if loaded:
        added = ways.mass(q, steps(1, 12, 0.5), "m_added", symbol=r"\Delta m")
        change = "a further mass {m_added=} is fixed to the block"
    else:
        added = q.given("k_added", "kN/m", steps(1, 12, 0.5), symbol=r"\Delta k", allow="any")
        change = (
            "a second spring, of stiffness {k_added=}, is fitted beside the first"
            if added > 0
            else "the stiffness is changed by {k_added=}"
        )
    q.text(
        "A block of unknown mass $m$ vibrates vertically on a light spring of unknown stiffness $k$. Its "
        f"{noun} is {{{x}_1=}}. When {change}, this becomes {{{x}_2=}}. Neglect damping."
    )
    q.figure(lambda: _figure(loaded, added))

    omega_1, omega_2 = _circular(q, x, before, 1), _circular(q, x, after, 2)
    rise = omega_2 - omega_1
    q.require(rise < 0 if loaded else rise * added > 0, "mass lowers the frequency, and stiffness raises it")
    if loaded:
        q.show(Equation(("k", r"m\,\omega_1^2", r"(m + \Delta m)\,\omega_2^2"), "The spring is unchanged"))
        mass, unsquared = added * omega_2**2 / (omega_1**2 - omega_2**2), -added * omega_2 / rise
    else:
        q.show(
            Equation(
                ("m", r"\frac{k}{\omega_1^2}", r"\frac{k + \Delta k}{\omega_2^2}"), "The block is unchanged"
            )
        )
        mass, unsquared = added / (omega_2**2 - omega_1**2), added / (omega_1 * rise)
    m = q.step("m", mass, "kg", "mass of the block alone")
    k = q.step("k", m * omega_1**2, "kN/m", "stiffness of the original spring")

    q.ask(m, 3)
    q.ask(k, 2)
    q.mistake(m, unsquared, "It is the square of the frequency that goes as stiffness over mass.")
    q.mistake(k, m * omega_2**2, "The original mass and spring go with the first frequency, not the second.")
    if x != "omega":
        hertz = [omega_1 / (2 * pi), omega_2 / (2 * pi)]
        q.mistake([omega_1, omega_2], hertz, r"The frequency in $k = m\omega^2$ must be in rad/s, not Hz.")


def _circular(q: Worksheet, x: str, measured: Quantity, n: int) -> Quantity:
    if x == "omega":
        return measured
    title = "circular frequency " + ("before the change" if n == 1 else "after the change")
    return q.step(f"omega_{n}", 2 * pi * measured if x == "f" else 2 * pi / measured, "rad/s", title)


def _figure(loaded: bool, added: Quantity) -> Figure:
    s = Sketch()
    for x, caption in (0, "before"), (84, "after"):
        s.ceiling((x, 50), 48)
        s.block((x, -11), 44, 22, "$m$")
        s.label((x, 56), caption, "above")
    s.spring((0, 50), (0, 0), "$k$", "left")
    if loaded:
        s.spring((84, 50), (84, 0), "$k$", "left")
        s.block((84, -31), block_width(added.label), 18, added.label, fill="white")
    elif added > 0:
        s.spring((72, 50), (72, 0), "$k$", "left")
        s.spring((96, 50), (96, 0), added.label, "right")
    else:
        s.spring((84, 50), (84, 0), r"$k + \Delta k$", "right")
    return s.figure("A block on a spring, before and after the change.")
