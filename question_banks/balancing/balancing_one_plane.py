from itertools import accumulate

from vibexam.kit import Quantity, Worksheet, steps, template, ways

from ._figures import end_view, names, polygon
from ._vectors import AS_NUMBERS, IN_A_TURN, SAME_SIDE, angles, ask_mass, opposite, resultant, turned


@template("balancing-one-plane", topic="balancing", title="Balancing masses in one plane", level=1)
def balancing_one_plane(q: Worksheet) -> None:
    n = q.count("n", [3, 4], m=0, W=0, r=0, theta=0, beta=-1)
    m = ways.masses(q, steps(2, 15, 0.5), n)
    r = q.givens("r", "mm", steps(80, 250, 10), n)
    theta, placed = _angles(q, n)
    r_b = q.given("r_b", "mm", steps(200, 350, 10))
    carried = "masses {m=}, at radii {r=}" if n > 1 else "a mass {m=}, at a radius {r=}"
    q.text(
        f"A thin rotor, which is otherwise balanced, carries {carried}, in one plane. {placed} One more "
        "mass is to be added in that plane, at a radius of {r_b=}, to balance the rotor."
    )
    q.figure(lambda: end_view(names(m), r, theta))

    q.note(r"Each mass pulls outward with a force $mr\omega^2$. All share $\omega$, so add $mr$ as vectors.")
    each = q.step("mr", [a * b for a, b in zip(m, r, strict=True)], "kg m", "unbalances", symbol="U")
    U = resultant(q, "U", each, theta, "kg m", "resultant unbalance")
    q.require(U.size > 1e-9 * max(each), "the masses must not be in balance already")
    m_b = q.step("m_b", U.size / r_b, "kg", "balance mass")
    prompt = "Find $U$, the size of the resultant unbalance (mass times radius) before balancing."
    q.ask(U.size, 3, prompt, usual=not ways.weighed(q))  # weights are summed, and never made masses
    ask_mass(q, m_b, "b", 4 if ways.weighed(q) else 1, "balance mass")
    theta_b = opposite(q, "theta_b", U, "angle of the balance mass")
    q.show(lambda: polygon(each, theta, "$m_b r_b$"))

    q.ask(theta_b, 2, rf"Find $\theta_b$, the angle of the balance mass, anticlockwise, {IN_A_TURN}.")
    q.mistake(theta_b, turned(theta_b), SAME_SIDE)
    q.mistake(m_b, U.size / (2 * r_b), "The unbalance is mass times radius, not mass times diameter.")
    if sum(each) > 1.1 * U.size:
        q.mistake(U.size, sum(each), AS_NUMBERS)


def _angles(q: Worksheet, n: int) -> tuple[list[Quantity], str]:
    """From the datum or, as `beta`, from each mass to the next; and the sentence that states them."""
    if q.choice("theta_as", ["theta", "beta"], ["beta" if q.sets("beta") else "theta"]) == "theta":
        which = "Their angles are" if n > 1 else "Its angle is"
        return angles(q, n), f"{which} {{theta=}}, anticlockwise from a line marked on the rotor."
    q.require(n > 1, "the angles 'beta' lie between masses, so there must be two or more")
    beta = q.givens("beta", "deg", steps(30, 100, 5), n - 1, allow="any")
    theta = q.step("theta", [0, *accumulate(beta)], "deg", "angles from the first mass")
    return theta, "Angles run anticlockwise from the first mass. From each mass to the next they are {beta=}."
