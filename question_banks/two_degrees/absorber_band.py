from vibexam.figures import Curve, Figure, Mark, plot
from vibexam.kit import Quantity, Worksheet, pi, round_between, sqrt, steps, template, ways

from ._figures import absorber


@template("absorber-band", topic="two-degrees", title="An absorber for a band of speeds", level=3)
def absorber_band(q: Worksheet) -> None:
    omega = q.given("omega", "rpm", steps(500, 680, 10))
    q.text(
        "A machine resonates on its mounts at its running speed of {omega}. An undamped absorber, a mass "
        "$m_2$ on a spring $k_2$, is to be tuned to that speed."
    )
    by_trial = q.sets("m_trial", "W_trial", "omega_trial")
    by_mass = q.sets("m_1", "W_1")
    known = q.choice("machine", ["mass", "trial"], ["trial"] if by_trial else ["mass"] if by_mass else None)
    if known == "trial":
        m_1, machine = _from_trial(q, omega)
    else:
        m_1, machine = ways.mass(q, steps(30, 200, 5), "m_1"), "The machine has a mass of {m_1=}."
    r_low, r_high, band = _band(q, omega)
    q.text(f"{machine} The {'final ' if known == 'trial' else ''}absorber must {band}.")
    q.text(
        r"With a mass ratio $\mu = m_2/m_1$, where $m_1$ is the machine's mass, a resonance at $r$ times the "
        r"running speed satisfies $\mu = (1 - r^2)^2/r^2$."
    )
    q.figure(lambda: absorber(m_1.label if known == "mass" else "$m_1$", "$k_1$", "$m_2$"))

    q.note("A heavier absorber spreads the resonances, so the edge that needs the larger ratio governs.")
    low = q.step("mu_low", _mass_ratio(r_low), "", "mass ratio for the lower edge")
    high = q.step("mu_high", _mass_ratio(r_high), "", "mass ratio for the upper edge")
    governing = r_low if low >= high else r_high
    mu = q.step("mu", max(low, high), "", "least mass ratio")
    m_2 = q.step("m_2", mu * m_1, "kg", "mass of that absorber")
    k_2 = q.step("k_2", m_2 * omega**2, "kN/m", "stiffness of its spring")
    q.note("The two values of $r$ multiply to 1.")
    other = q.step("omega_far", omega / governing, "rad/s", "other resonant speed", rpm="N")
    q.show(lambda: _resonances(float(mu)))

    q.ask(
        mu,
        3,
        r"Find the least mass ratio, $\mu$, that keeps both resonances that far away.",
    )
    q.ask(m_2, marks=1)
    q.ask(k_2, marks=1)
    q.ask(
        other, 1, "With that absorber, one resonance just meets its limit. Find $N$, the speed of the other."
    )
    q.mistake(k_2, k_2 * (60 / (2 * pi)) ** 2, "The speed must be in rad/s, not rpm.")
    q.mistake(mu, sqrt(mu), r"That is $(1 - r^2)/r$, the root of the mass ratio. Square it.")
    if min(low, high) < 0.9 * mu:
        q.mistake(mu, min(low, high), "That clears one edge, but leaves the other resonance inside the band.")


def _mass_ratio(r: float) -> float:
    return (1 - r**2) ** 2 / r**2


def _from_trial(q: Worksheet, omega: Quantity) -> tuple[Quantity, str]:
    """The machine's mass, from one or both of the resonances with a trial absorber; and the words."""
    m_trial = ways.mass(q, steps(2, 8, 0.5), "m_trial")
    count = q.count("resonances", [1], omega_trial=0)
    q.require(count <= 2, "a trial absorber gives only two resonances, 'omega_trial'")
    found = q.givens("omega_trial", "rpm", round_between(0.79 * omega, 0.83 * omega), count, increasing=True)
    q.require(omega not in found, "a resonance with the trial absorber cannot be at the running speed")
    ratios = q.step("r_trial", [each / omega for each in found], "", "speed ratio in the trial")
    each = [_mass_ratio(r) for r in ratios]
    if count == 1:
        which = "lower" if found[0] < omega else "higher"
        moved = f"the {which} of the two resonances is at {{omega_trial}}"
        mu = q.step("mu_trial", each[0], "", "mass ratio of the trial absorber")
    else:
        q.require(found[0] < omega < found[1], "the trial's resonances must lie either side of 'omega'")
        moved = "the resonances are at {omega_trial}"
        # Measured speeds seldom agree exactly, so the band allows for working from either one alone.
        gap = (ratios[1] - ratios[0]) ** 2
        either = q.constant(1, also=[float(one) / float(gap) for one in each])
        formula = rf"({ratios[1].symbol} - {ratios[0].symbol})^2"
        q.note("The two values of $r$ multiply to 1, so their difference is the root of the mass ratio.")
        mu = q.step("mu_trial", gap * either, "", "mass ratio of the trial absorber", formula=formula)
    m_1 = q.step("m_1", m_trial / mu, "kg", "effective mass of the machine")
    q.ask(m_1, marks=2)
    return m_1, f"With a trial absorber of mass {{m_trial}}, tuned in the same way, {moved}."


def _band(q: Worksheet, omega: Quantity) -> tuple[Quantity, Quantity, str]:
    """Its edges as ratios to the running speed, from two speeds or a margin; and the words."""
    if q.choice("band", ["speeds", "margin"], ["margin" if q.sets("margin") else "speeds"]) == "margin":
        margin = q.given("margin", "%", steps(24, 32))
        q.require(margin < 1, "the 'margin' must be less than 100 %")
        words = "put both resonances at least {margin} of the running speed away from it"
        edges = 1 - margin, 1 + margin
    else:
        low = q.given("omega_low", "rpm", round_between(0.68 * omega, 0.75 * omega))
        high = q.given("omega_high", "rpm", round_between(1.18 * omega, 1.28 * omega))
        q.require(low < omega < high, "the speed 'omega' must lie between 'omega_low' and 'omega_high'")
        words = "leave no resonance between {omega_low} and {omega_high}"
        edges = low / omega, high / omega
    return q.step("r_low", edges[0], "", "edges of the band"), q.step("r_high", edges[1]), words


def _resonances(mu: float) -> Figure:
    def upper(ratio: float) -> float:
        return sqrt(1 + ratio / 4) + sqrt(ratio) / 2

    ratios = [1.5 * mu * (i / 40) ** 2 for i in range(41)]
    curves = [Curve(ratios, [upper(each) ** power for each in ratios]) for power in (1, -1)]
    marks = [Mark(mu, upper(mu) ** power, guides=True) for power in (1, -1)]
    return plot(curves, r"Mass ratio $\mu$", "Resonances, $r$", marks, height=100)
