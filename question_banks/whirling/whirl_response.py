from vibexam.kit import Worksheet, steps, template
from vibexam.mechanics.whirling import MOMENT_DIVISOR

from .._bending import mistaken
from . import _rotor


@template("whirl-response", topic="whirling", title="Whirl of an unbalanced disc")
def whirl_response(q: Worksheet) -> None:
    support = q.choice("support", list(_rotor.BEARINGS))
    rotor = _rotor.rotor(q, support, 6, 14)
    e = q.given("e", "mm", steps(0.05, 0.3, 0.01))
    _rotor.describe_upright(q, rotor, "The shaft turns steadily at {omega}.")

    I, k = _rotor.stiffness(q, rotor)
    omega_c = _rotor.critical_speed(q, rotor, k)
    q.ask(omega_c, marks=2)
    _rotor.balance(q)
    F = _rotor.whirl(q, e, _rotor.speed(q, omega_c), omega_c, k, rotor.m)
    where = "at midspan" if support == "simply-supported" else "at midspan and at each bearing"
    q.note(f"That force bends the shaft as a central load would. The moment is greatest {where}.")
    M = q.step("M", F * rotor.L / MOMENT_DIVISOR[support], "N m", "greatest bending moment")
    sigma = q.step("sigma", M * rotor.section.depth / (2 * I), "MPa", "greatest bending stress in the shaft")
    q.prefer(sigma < 120e6, "the bending stress should be under 120 MPa")

    q.ask(sigma, marks=2)
    wrong, _ = mistaken(support)
    q.mistake(M, F * rotor.L / MOMENT_DIVISOR[wrong], f"That uses the moment in {_rotor.BEARINGS[wrong]}.")
    if support == "simply-supported":  # with fixed ends, the wrong moment also doubles the stress
        q.mistake(sigma, 2 * sigma, "The outermost fibre is one radius from the centre, not one diameter.")
