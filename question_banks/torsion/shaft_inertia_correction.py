from vibexam.figures import rotors
from vibexam.kit import Equation, Worksheet, pi, round_between, sqrt, steps, template, ways
from vibexam.mechanics import sections, torsion, waves

from .._sections import ROUND, named
from ._shaft import drawn, elastic_line, hertz, shear_modulus


@template("shaft-inertia-correction", topic="torsion", title="Allowing for the inertia of a shaft")
def shaft_inertia_correction(q: Worksheet) -> None:
    section = ways.section(q, steps(80, 160, 5), shapes=ROUND)
    L = q.given("L", "m", steps(1.2, 2.5, 0.1))
    G = shear_modulus(q)
    rho = q.given("rho", "kg/m^3", steps(7700, 7900, 50))
    own = rho * 2 * sections.circle_second_moment(*section.sizes) * L
    J = ways.inertia(q, round_between(1.2 * own, 2.8 * own))
    q.text(
        "A " + named(section) + " and length {L} is built in at one end. The other end carries a disc "
        "whose mass moment of inertia about the shaft's axis is {J=}. The shaft's shear modulus is {G=} and "
        r"its density is {rho=}. Allow for the shaft's inertia by Rayleigh's method, taking the twist to be "
        "proportional to the distance from the built-in end."
    )
    q.figure(lambda: rotors([J.label], [drawn(L, section)]))

    I_p = section.polar_moment()
    J_s = q.step("J_s", rho * I_p * L, "kg m^2", "mass moment of inertia of the shaft about its axis")
    q.show(lambda: elastic_line([1], "fixed-free", ["$J$"]))
    q.note(
        r"A slice at $x$ from the built-in end has inertia $J_s\,dx/L$, and turns at $x/L$ of the "
        "disc's speed."
    )
    energy = r"\frac{1}{2}\int_0^L \frac{J_s}{L}\left(\frac{x}{L}\dot{\theta}\right)^2 dx"
    q.show(Equation((energy, r"\frac{1}{2}\,\frac{J_s}{3}\,\dot{\theta}^2"), "Kinetic energy of the shaft"))
    J_e = q.step("J_e", J + J_s / 3, "kg m^2", "equivalent moment of inertia at the disc")
    k_t = q.step("k_t", torsion.stiffness(G, I_p, L), "kN m/rad", "torsional stiffness of the shaft")
    omega_n = q.step("omega_n", sqrt(k_t / J_e), "rad/s", "natural circular frequency")
    f_n = hertz(q, omega_n)
    exact = waves.end_mass_root(float(J_s / J)) * waves.speed(G, rho) / (2 * pi * L)
    q.note(
        "Rayleigh's estimate is never too low. The wave equation gives {f}\N{NO-BREAK SPACE}Hz.",
        f=q.number(exact, "Hz"),
    )

    q.ask(J_s, marks=2)
    q.ask(J_e, 2, "Find $J_e$, the equivalent moment of inertia of the disc and the shaft together.")
    q.ask(f_n, marks=2)
    q.mistake(J_e, J, "The shaft turns too, so part of its inertia must be added to the disc's.")
    q.mistake(J_e, J + J_s, "The shaft turns less than the disc, so only part of its inertia counts.")
    q.mistake(J_e, J + J_s / 2, "Kinetic energy goes as the square of the speed, so the share is not a half.")
