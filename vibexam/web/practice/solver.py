"""The routes that solve a problem from the student's own numbers, which travel in the address."""

from functools import partial

from flask import Blueprint, render_template, request
from werkzeug.exceptions import NotFound

from vibexam.errors import InputError
from vibexam.jobs.practising.own_numbers import LONGEST, UNWORKABLE, Form, Outcome, example_value
from vibexam.worksheet.tape.notation import symbol_for

from .serving import course, turn, units

routes = Blueprint("solver", __name__, url_prefix="/solve")
_WORDS = {
    "W": "weight",
    "W_disc": "weight",
    "m": "mass",
    "M": "mass",
    "m_disc": "mass",
    "k": "stiffness",
    "k_each": "stiffness of each spring",
    "n_springs": "number of springs",
    "delta_st": "static deflection",
    "omega_n": "natural frequency in rad/s",
    "f_n": "natural frequency in Hz",
    "T_n": "period",
    "c": "damping coefficient",
    "c_t": "damping coefficient",
    "zeta": "damping ratio",
    "F_damper": "damper’s force",
    "v_damper": "its speed",
    "T_damper": "damper’s torque",
    "omega_damper": "its speed",
    "J": "moment of inertia",
    "r_gyration": "radius of gyration",
    "d_disc": "diameter",
    "d": "diameter",
    "d_i": "bore",
    "b": "width",
    "h": "depth",
    "I": "second moment of area",
}


@routes.app_template_filter()
def way_words(way: str) -> str:
    """`m_disc+d_disc` is "mass and diameter"."""

    def words(name: str) -> str:
        if name.endswith("_each"):
            return _WORDS["k_each"]
        stems = {"W": "weight", "m": "mass", "k": "stiffness", "n": "number of springs", "J": _WORDS["J"]}
        return _WORDS.get(name) or stems.get(name.partition("_")[0], name)

    return " and ".join(map(words, way.split("+")))


@routes.app_template_filter()
def symbol(quantity: str) -> str:
    """As markup."""
    return "the section" if quantity.startswith("section") else f"${symbol_for(quantity)}$"


@routes.get("")
def index() -> str:
    """The problems that can be solved."""
    return render_template("solvable.html", topics=course().topics)


@routes.get("/<template>")
def page(template: str) -> str:
    """One problem's form, and its solution for the numbers in the address."""
    chosen = course().templates.get(template)
    if chosen is None or chosen.kind != "computed":
        raise NotFound
    # Entries have a prefix, so that no template's own names can clash with `units` or `solve`.
    typed = {name.removeprefix("v."): text for name, text in request.args.items() if name.startswith("v.")}
    with turn:
        form = Form(chosen, typed, units() or "SI")
        outcome = form.solve() if "solve" in request.args else Outcome(errors=form.errors)
        examples = {name: example_value(given) for name, given in form.givens.items()}
        shown = partial(
            render_template, "solver.html", form=form, typed=typed, examples=examples, longest=LONGEST
        )
        try:
            return shown(outcome=outcome)
        except InputError:  # a wild value that cannot be typeset
            return shown(outcome=Outcome(errors={"": UNWORKABLE}))
